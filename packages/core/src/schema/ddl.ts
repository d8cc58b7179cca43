import type { DdlWriter } from '../compile/ddl/syntax.js';
import type { ExistingObject, SequenceDescription } from '../compile/description.js';
import type { Dialect } from '../compile/dialect.js';
import { words } from '../compile/render/queries.js';
import { CompileError } from '../errors.js';
import { literalNode, tupleNode } from '../tree/make.js';
import type { ColumnNode, Statement, TableConstraint, TableForeignKey, TableNode } from '../tree/nodes.js';
import { type SqlType, TYPES } from '../types/sql-type.js';
import { foreignKeysOf, targetOf } from './order.js';

/** What a `MetaData` holds, in the order in which it can be created. */
export interface Contents {
  readonly sequences: readonly SequenceDescription[];
  readonly tables: readonly TableNode[];
  readonly views: readonly { readonly node: TableNode; readonly query: Statement }[];
}

/** Something in a database, by its declared schema. */
export interface SchemaObject extends ExistingObject {
  readonly schema: string | undefined;
}

/** The DDL of one object. `create` runs if the object is missing, and `drop` if it and all that it `needs` exist. */
export interface Step {
  readonly object: SchemaObject;
  readonly needs?: SchemaObject;
  create(): string[];
  drop(): string[];
}

const objectOf = (
  type: SchemaObject['type'],
  { name, schema }: { name: string; schema?: string | undefined },
): SchemaObject => ({ type, name, schema });

function enumCheck(column: ColumnNode, table: TableNode, w: DdlWriter): TableConstraint[] {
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

function createTable(table: TableNode, late: readonly TableConstraint[], w: DdlWriter): string[] {
  const constraints = [
    ...table.constraints.filter((constraint) => !late.includes(constraint)),
    ...table.columns.flatMap((column) => enumCheck(column, table, w)),
  ];
  const lines = [
    ...table.columns.map((column) => w.ddl.column(column, table, w)),
    ...constraints.map((constraint) => w.ddl.constraint(constraint, table, w)),
  ];
  const body = lines.filter(Boolean).join(',\n  ');
  return [
    words(`CREATE TABLE ${w.qualified(table.name, table.schema)} (\n  ${body}\n)`, w.ddl.tableOptions(table, w)),
    ...w.ddl.afterTable(table, w),
    ...table.indexes.map((index) => w.ddl.createIndex(index, table, w)),
  ].filter(Boolean);
}

/** A foreign key that closes a cycle is added after the tables, and needs a name to be dropped before them. */
function lateKeyStep(key: TableForeignKey, table: TableNode, w: DdlWriter): Step {
  const name = key.name ?? [table.name, ...key.columns.map((column) => column.name), 'fkey'].join('_');
  return {
    object: objectOf('table', table),
    needs: objectOf('table', targetOf(key)),
    create: () => [
      `ALTER TABLE ${w.qualified(table.name, table.schema)} ADD ${w.ddl.constraint({ ...key, name }, table, w)}`,
    ],
    drop: () => [w.ddl.dropForeignKey(name, table, w)],
  };
}

function tableSteps(tables: readonly TableNode[], w: DdlWriter): Step[] {
  const upcoming = new Set(tables);
  const lateSteps: Step[] = [];
  const steps = tables.map((table): Step => {
    upcoming.delete(table);
    const late = w.ddl.forwardReferences ? [] : foreignKeysOf(table).filter((key) => upcoming.has(targetOf(key)));
    lateSteps.push(...late.map((key) => lateKeyStep(key, table, w)));
    return {
      object: objectOf('table', table),
      create: () => createTable(table, late, w),
      drop: () => [w.ddl.dropTable(table, w)],
    };
  });
  return [...steps, ...lateSteps];
}

function enumSteps(tables: readonly TableNode[], dialect: Dialect, w: DdlWriter): Step[] {
  const { createEnum } = w.ddl;
  if (createEnum === undefined) return [];
  const types = new Map<string, SqlType>();
  for (const column of tables.flatMap((table) => table.columns)) {
    let type = w.typeOf(column);
    while (type.details.item) type = type.details.item.on(dialect.name);
    const declared = type.details.enum;
    if (!declared?.native) continue;
    const key = `${declared.schema}\0${declared.name}`;
    const members = types.get(key)?.details.enum?.members ?? declared.members;
    if (members.join('\0') !== declared.members.join('\0'))
      throw new CompileError(
        `Two enums named "${declared.name}" have different members. Share one t.enum(), or rename one.`,
      );
    types.set(key, type);
  }
  return Array.from(types.values(), (type) => {
    const object = objectOf('enum', type.details.enum as { name: string });
    return {
      object,
      create: () => [createEnum(type, w)],
      drop: () => [`DROP TYPE ${w.qualified(object.name, object.schema)}`],
    };
  });
}

/** The steps that create a schema, in order. Dropping takes them from the last to the first. */
export function planSteps({ sequences, tables, views }: Contents, dialect: Dialect, w: DdlWriter): Step[] {
  const steps: Step[] = [
    ...enumSteps(tables, dialect, w),
    ...sequences.map((sequence) => ({
      object: objectOf('sequence', sequence),
      create: () => [w.ddl.createSequence(sequence, w)],
      drop: () => [`DROP SEQUENCE ${w.qualified(sequence.name, sequence.schema)}`],
    })),
    ...tableSteps(tables, w),
    ...views.map(({ node, query }) => ({
      object: objectOf('view', node),
      create: () => [w.ddl.createView(node, query, w)],
      drop: () => [`DROP VIEW ${w.qualified(node.name, node.schema)}`],
    })),
  ];
  const schemas = new Map(steps.map(({ object }) => [w.schemaOf(object.schema), object.schema]));
  // A schema may hold what others have put there, so it is never dropped.
  const schemaSteps = [...schemas].flatMap(([name, schema]): Step[] =>
    name === undefined
      ? []
      : [
          {
            object: { type: 'schema', name, schema },
            create: () => [w.ddl.createSchema(name, w)].filter(Boolean),
            drop: () => [],
          },
        ],
  );
  return [...schemaSteps, ...steps];
}
