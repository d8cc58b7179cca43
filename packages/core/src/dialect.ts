// What a dialect or an adapter is written with. Programs that only build and run statements need none of it.

export { createDialect, parseVersion } from './compile/create-dialect.js';
export { binaryOperands, conditionClause, terms } from './compile/render/expressions.js';
export { bareUnless } from './compile/render/names.js';
export { aliased, cellsOf, fromClause, valuesList, words } from './compile/render/queries.js';
export { standardSyntax } from './compile/render/standard.js';
export { enumLength, quoteText, standardLiteral, standardTypeName, toHex } from './compile/render/type-names.js';
export {
  changeFilter,
  columnList,
  mergeAction,
  mergeBody,
  setClause,
  writeHead,
  writeTail,
} from './compile/render/writes.js';
export {
  alignArms,
  alignBranches,
  alignCompared,
  alignRecursion,
  alignStored,
  type Coercion,
  coerceOutputs,
  convertResults,
} from './compile/rewrites/alignment.js';
export {
  convertParam,
  distinctFromAsCase,
  ilikeAsLower,
  jsonByText,
  quantifiersAsExtremes,
  tupleComparisonByFields,
  tupleInAsExists,
} from './compile/rewrites/comparisons.js';
export {
  type DateForms,
  dateForms,
  PLAIN_TIMESTAMP,
  type Span,
  seriesForm,
  spanOf,
} from './compile/rewrites/dates.js';
export {
  asText,
  booleanAsText,
  checkedPower,
  concatByOperator,
  distinctFields,
  divisionByZeroAsNull,
  type FunctionForms,
  filterAsCase,
  functionForms,
  ignoringNulls,
  isAggregate,
  mapFirstArg,
  strictWindows,
  sumAndCount,
  textAsBoolean,
  unlessWhole,
  withText,
} from './compile/rewrites/functions.js';
export { groupDependents, inlineGroupedValues } from './compile/rewrites/grouping.js';
export { jsonListByText, rowsAsUnion, splitList, tupleListAsOr } from './compile/rewrites/late-forms.js';
export { operandsOnce, type Repeats } from './compile/rewrites/operands-once.js';
export { distinctOnAsWindow, enumOrder, enumOrderWithNativeSort, nullsOrdering } from './compile/rewrites/ordering.js';
export {
  lockableRows,
  noDistinctTuples,
  refuseWindowInRecursion,
  returningSeesOldRows,
} from './compile/rewrites/refusals.js';
export { mirrorOf, type Seek, seeking } from './compile/rewrites/seeks.js';
export {
  armsAsSubqueries,
  limitInsideInAsSubquery,
  setOperationsAllByNumbering,
} from './compile/rewrites/set-operations.js';
export { liftPaging, selectFromQuery, underlying } from './compile/rewrites/wrap.js';
export {
  deleteUsingAsExists,
  limitedWriteByKey,
  uniqueKeysOf,
  updateFromAsSubqueries,
  upsertAsMerge,
} from './compile/rewrites/writes.js';
export type * from './contracts/catalog.js';
export type { DdlSyntax, DdlWriter } from './contracts/ddl.js';
export type {
  Dialect,
  DialectDefinition,
  DialectLimits,
  InsertTraits,
  Rewrite,
  RewriteContext,
} from './contracts/dialect.js';
export {
  actionSql,
  type BatchFailure,
  type BatchStep,
  type BulkTarget,
  type Command,
  type Copy,
  type Cursor,
  type Diagnosis,
  type Driver,
  type DriverConnection,
  type Eventually,
  type RawColumn,
  type RawResult,
  type SetMerging,
  type TransactionAction,
} from './contracts/driver.js';
export { type FinishRow, finisherOf } from './contracts/early-rows.js';
export type { BeginOptions } from './contracts/executor.js';
export type { Explainer, ExplainRequest } from './contracts/explain.js';
export { type Feature, type Refusals, refusing } from './contracts/features.js';
export type {
  Capabilities,
  LateValues,
  ListForm,
  NestedRowsSyntax,
  QueryUsage,
  Renderer,
  RowsForm,
  Syntax,
  TypeMapping,
} from './contracts/syntax.js';
export { PRECEDENCE } from './contracts/syntax.js';
export { mergedSets } from './engine/bulk/merge-sets.js';
export {
  ArgumentError,
  ConversionError,
  checkChoice,
  checkOptions,
  checkWhole,
  type DatabaseErrorKind,
  describeValue,
  TransactionError,
  UnsupportedError,
} from './errors.js';
export { Lru } from './lru.js';
export { type Expression, nodeOf } from './query/expressions/expression.js';
export { expressionOf } from './query/expressions/makers.js';
export { toExpr, toOperand, toType, unify } from './query/expressions/operands.js';
export { type Relation, relationOf, toSource } from './query/sources/relation.js';
export type { NullOf, SourceOf, Typed, TypeLike } from './query/typing/expressions.js';
export type { Sourced } from './query/typing/rows.js';
export { counterOptions, defaultClause, isKeyed, standardDdl } from './schema/create/standard-ddl.js';
export { type ColumnSpec, columnType } from './schema/declare/column-spec.js';
export { groupRows, toAction, withoutOuterParentheses } from './schema/reflect/catalog-rows.js';
export { baseTable, columnsOf, resultColumns, tableColumnOf } from './tree/columns.js';
export { sameShape, sameTerm } from './tree/compare.js';
export {
  andNode,
  binaryNode,
  caseNode,
  castNode,
  columnNode,
  constantNode,
  fragment,
  funcNode,
  literalNode,
  logicalNode,
  nextId,
  orderNode,
  outputNode,
  queryNode,
  rawNode,
  scalarNode,
  unaryNode,
} from './tree/make.js';
export type * from './tree/nodes.js';
export { freeSources, hasWindow, replaceNodes, someNode, sourcesIn } from './tree/walk.js';
export type { Doubt } from './types/decode.js';
export { fromHex } from './types/decode.js';
export type { Convert } from './types/encode.js';
export { fitsDouble, isExact, scaleOfType } from './types/inference.js';
export { Mismatch } from './types/mismatch.js';
export { remember, remembered } from './types/remembered.js';
export { shortAscii } from './types/short-ascii.js';
export {
  type Family,
  isFloat,
  isInteger,
  isNumber,
  isText,
  type NativeType,
  SqlType,
  TYPES,
  type TypeDetails,
  type TypeKind,
} from './types/sql-type.js';
export { instantAt, instantOf } from './types/temporal.js';
