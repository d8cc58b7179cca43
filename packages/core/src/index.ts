export type { Dialect } from './contracts/dialect.js';
export type { Driver } from './contracts/driver.js';
export type {
  BeginOptions,
  Executable,
  Executor,
  ExplainOptions,
  IsolationLevel,
  LoadOptions,
  Result,
  RunOptions,
  SchemaTranslate,
  Scope,
  TransactionOptions,
} from './contracts/executor.js';
export { createEngine, type Engine, type EngineStats } from './engine/engine.js';
export type { ConnectionEvent, EngineEvents, PooledConnection, QueryEvent, WarningEvent } from './engine/events.js';
export type { Connection } from './engine/executors/connection.js';
export type { EchoOptions, EngineOptions, PoolOptions } from './engine/options.js';
export {
  ArgumentError,
  CompileError,
  ConversionError,
  DatabaseError,
  type DatabaseErrorKind,
  MultipleResultsError,
  NoResultError,
  PoolTimeoutError,
  SqlError,
  TransactionError,
  UnsupportedError,
} from './errors.js';
export type { Compilable, CompileOptions } from './plan/compilable.js';
export type { Compiled } from './plan/compiled.js';
export { type Case, caseWhen } from './query/expressions/case.js';
export { all, and, any, exists, not, or } from './query/expressions/conditions.js';
export { type ConstructDefinition, defineConstruct } from './query/expressions/construct.js';
export { Expression, type Test } from './query/expressions/expression.js';
export { func } from './query/expressions/func.js';
export type { OrderedPick } from './query/expressions/func-types.js';
export {
  type Frame,
  type FunctionCall,
  fn,
  type TableFunction,
  type WindowOptions,
} from './query/expressions/function-call.js';
export {
  type Argument,
  asc,
  type BindParamOptions,
  bindParam,
  cast,
  desc,
  extract,
  literal,
  tuple,
} from './query/expressions/makers.js';
export type { Ordering } from './query/expressions/ordering.js';
export { type DeclaredFields, type Sql, sql } from './query/expressions/raw-sql.js';
export { type ScopeValues, scope } from './query/scopes/scope.js';
export { related } from './query/sources/related.js';
export type { BrandedColumn } from './query/sources/relation.js';
export { Column, type Columns, type Cte, type CteOptions, type Relation } from './query/sources/relation.js';
export { series } from './query/sources/series.js';
export { values } from './query/sources/values-table.js';
export {
  type Compound,
  except,
  exceptAll,
  intersect,
  intersectAll,
  union,
  unionAll,
} from './query/statements/compound.js';
export { type Insert, insert, type OnConflict } from './query/statements/insert.js';
export { type Merge, merge } from './query/statements/merge.js';
export { type Prepared, prepare } from './query/statements/prepare.js';
export type { Nested, OrderTerm, Query } from './query/statements/query-base.js';
export { type GroupingSets, type LockOptions, type Select, select } from './query/statements/select.js';
export { type Delete, deleteFrom, type Update, update } from './query/statements/update-delete.js';
export type { Condition, Typed, TypeLike } from './query/typing/expressions.js';
export type { Field, FieldsOf, InferRow, Keyed, RowOf, RowOfFields, Sourced } from './query/typing/rows.js';
export type { Changes, InferInsert, NewRow, TableField } from './query/typing/writes.js';
export type { DdlOptions } from './schema/create/create-all.js';
export type { AutoIncrementOptions, ColumnSpec, ForeignKeyOptions } from './schema/declare/column-spec.js';
export {
  type Constraint,
  check,
  foreignKey,
  type Index,
  index,
  primaryKey,
  unique,
} from './schema/declare/constraints.js';
export { column, type TableOptions, table } from './schema/declare/declare-table.js';
export type { NamingConvention } from './schema/declare/naming.js';
export type { Sequence, SequenceOptions } from './schema/declare/sequence.js';
export { type CustomType, type EnumOptions, t } from './schema/declare/t.js';
export { type ForeignKeyInfo, type IndexInfo, Table, type UntypedTable } from './schema/declare/table.js';
export { MetaData, type MetaDataOptions } from './schema/metadata.js';
export type { ReflectOptions } from './schema/reflect/describe-database.js';
export type { CacheKey } from './tree/key.js';
export type { DateField, ForeignKeyAction } from './tree/nodes.js';
export { JSON_NULL } from './types/encode.js';
export type { Family, SqlType } from './types/sql-type.js';
export type { DateUnit } from './types/temporal.js';
