import { words } from '../../compile/render/queries.js';
import type { ExistingObject, SequenceDescription } from '../../contracts/catalog.js';
import type { DdlWriter } from '../../contracts/ddl.js';
import type { Dialect } from '../../contracts/dialect.js';
import { CompileError } from '../../errors.js';
import { literalNode, tupleNode } from '../../tree/make.js';
import type { ColumnNode, Statement, TableConstraint, TableNode } from '../../tree/nodes.js';
import { TYPES } from '../../types/sql-type.js';
import { foreignKeysOf, targetOf } from '../declare/dependency-order.js';
import { layersOf } from '../declare/named-types.js';

/** What a `MetaData` holds, in the order in which it can be created. */
export interface Contents {
  readonly sequences: readonly SequenceDescription[];
  readonly tables: readonly TableNode[];
  readonly views: readonly { readonly node: TableNode; readonly query: Statement }[];
}

/** Something in a database, by its declared schema. */
export interface Place {
  readonly name: string;
  readonly schema?: string | undefined;
}

/** The DDL of one object. `create` runs if the object is missing, and `drop` if it and the table that it `needs` exist. */
export interface Step {
  readonly type: ExistingObject['type'];
  readonly object: Place;
  readonly needs?: TableNode;
  /** An empty statement stands for none. */
  create(): string | string[];
  drop(): string;
}

/** The check that keeps a column to the members of its enum, where the database has no such type. */
export function enumCheck(
  column: ColumnNode,
  table: TableNode,
  w: DdlWriter,
): Extract<TableConstraint, { type: 'check' }>[] {
  const declared = w.typeOf(column).details.enum;
  if (declared === undefined || (declared.native && w.ddl.nativeEnums)) return [];
  const list = tupleNode(declared.members.map((member) => literalNode(member)));
  const condition = {
    kind: 'in',
    operand: { ...column, type: TYPES.TEXT },
    list,
    negated: false,
    type: TYPES.BOOLEAN,
  } as const;
  return [{ type: 'check', name: `ck_${table.name}_${column.name}_enum`, condition }];
}

export function columnLine(column: ColumnNode, table: TableNode, w: DdlWriter): string {
  const line = w.ddl.column(column, table, w);
  // A dialect that knows no collations must not lose one in silence.
  return line.includes(w.collation(column)) ? line : w.refuse("a column's collation", 'Write it into a t.native().');
}

/** CREATE TABLE without the `late` constraints, then its comments and indexes. */
export function createTable(table: TableNode, late: readonly TableConstraint[], w: DdlWriter): string[] {
  const constraints = [
    ...table.constraints.filter((constraint) => !late.includes(constraint)),
    ...table.columns.flatMap((column) => enumCheck(column, table, w)),
  ];
  const lines = [
    ...table.columns.map((column) => columnLine(column, table, w)),
    ...constraints.map((constraint) => w.ddl.constraint(constraint, table, w)),
  ];
  const body = lines.filter(Boolean).join(',\n  ');
  return [
    words(`CREATE TABLE ${w.qualified(table.name, table.schema)} (\n  ${body}\n)`, w.ddl.tableOptions(table, w)),
    ...w.ddl.afterTable(table, w),
    ...table.indexes.map((index) => w.ddl.createIndex(index, table, w)),
  ].filter(Boolean);
}

function tableSteps(tables: readonly TableNode[], w: DdlWriter): Step[] {
  const upcoming = new Set(tables);
  const lateSteps: Step[] = [];
  const steps = tables.map((table): Step => {
    upcoming.delete(table);
    // A foreign key that closes a cycle is added after the tables, and needs a name to be dropped before them.
    const late = w.ddl.forwardReferences ? [] : foreignKeysOf(table).filter((key) => upcoming.has(targetOf(key)));
    for (const key of late) {
      const name = key.name ?? [table.name, ...key.columns.map((column) => column.name), 'fkey'].join('_');
      lateSteps.push({
        type: 'table',
        object: table,
        needs: targetOf(key),
        create: () =>
          `ALTER TABLE ${w.qualified(table.name, table.schema)} ADD ${w.ddl.constraint({ ...key, name }, table, w)}`,
        drop: () => w.ddl.dropForeignKey(name, table, w),
      });
    }
    return {
      type: 'table',
      object: table,
      create: () => createTable(table, late, w),
      drop: () => w.ddl.dropTable(table, w),
    };
  });
  return [...steps, ...lateSteps];
}

/** The steps that create a schema, in order. Dropping takes them from the last to the first. */
export function planSteps({ sequences, tables, views }: Contents, dialect: Dialect, w: DdlWriter): Step[] {
  const { createEnum, createDomain } = w.ddl;
  const stepOf = (type: Step['type'], object: Place, create: () => string, keyword = 'TYPE'): Step => ({
    type,
    object,
    create,
    drop: () => `DROP ${keyword} ${w.qualified(object.name, object.schema)}`,
  });
  // The enums and domains of the tables' columns, each after those that it builds on.
  const types = new Map<string, Step>();
  const addType = (type: Step['type'], object: Place, statement: string, what: string): void => {
    const name = w.qualified(object.name, object.schema);
    if ((types.get(name)?.create() ?? statement) !== statement)
      throw new CompileError(`Two ${type}s named "${object.name}" have different ${what}. Share one, or rename one.`);
    types.set(
      name,
      stepOf(type, object, () => statement),
    );
  };
  for (const type of tables.flatMap(({ columns }) => columns.flatMap(({ type }) => layersOf(type, dialect.name)))) {
    const { domain, enum: declared } = type.details;
    if (domain && createDomain) addType('domain', domain, createDomain(domain, w), 'rules');
    else if (declared?.native && createEnum) addType('enum', declared, createEnum(type, w), 'members');
  }
  const steps = [
    ...[...types.values()].filter(({ type }) => type === 'enum'),
    ...sequences.map((sequence) => stepOf('sequence', sequence, () => w.ddl.createSequence(sequence, w), 'SEQUENCE')),
    // The default of a domain may draw on a sequence.
    ...[...types.values()].filter(({ type }) => type === 'domain'),
    ...tableSteps(tables, w),
    ...views.map(({ node, query }) => stepOf('view', node, () => w.ddl.createView(node, query, w), 'VIEW')),
  ];
  const schemas = new Map(steps.map(({ object }) => [w.schemaOf(object.schema), object.schema]));
  // A schema may hold what others have put there, so it is never dropped.
  const schemaSteps = [...schemas].flatMap(([name, schema]): Step | [] =>
    name === undefined
      ? []
      : { type: 'schema', object: { name, schema }, create: () => w.ddl.createSchema(name, w), drop: () => '' },
  );
  return [...schemaSteps, ...steps];
}

/** The statements that create what these steps stand for. */
export function createStatements(steps: readonly Step[]): string[] {
  return steps.flatMap((step) => step.create()).filter(Boolean);
}
