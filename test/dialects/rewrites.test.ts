import { createEngine, insert, UnsupportedError } from '@pkg/core';
import * as kit from '@pkg/core/dialect';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { cases, runCase } from '../behaviour/cases.js';
import {
  buildStatement,
  choices,
  comparable,
  fuzzOptions,
  fuzzRows,
  fuzzSchema,
  left,
  right,
} from '../fuzz/statements.js';
import { available, createDatabase } from '../support/databases.js';
import { fillShop } from '../support/shop.js';

// PostgreSQL has the native form of nearly everything, so each stand-in that another dialect depends on is switched on
// there and must give the same rows. That is how those of SQL Server and Oracle get to run.

const { castNode, cellsOf, constantNode, functionForms, standardSyntax, TYPES } = kit;
const rewrite = (...rewrites) => ({ rewrites });

const enumOrder = kit.enumOrder(() => false);
/** The stand-in gives text, which is what an enum is where it is used. */
const asEnum = (result, { type }) => (result?.kind === 'raw' ? castNode(result, type) : result);

const STAND_INS = {
  nullsOrdering: rewrite(kit.nullsOrdering('high')),
  enumOrder: rewrite({ ...enumOrder, func: (node, context) => asEnum(enumOrder.func(node, context), node) }),
  filterAsCase: rewrite(kit.filterAsCase),
  ilikeAsLower: rewrite(kit.ilikeAsLower),
  distinctFromAsCase: rewrite(kit.distinctFromAsCase),
  tupleComparisonByFields: rewrite(kit.tupleComparisonByFields),
  tupleInAsExists: rewrite(kit.tupleInAsExists),
  quantifiersAsExtremes: rewrite(kit.quantifiersAsExtremes),
  distinctOnAsWindow: rewrite(kit.distinctOnAsWindow),
  armsAsSubqueries: rewrite(kit.armsAsSubqueries),
  setOperationsAllByNumbering: rewrite(kit.setOperationsAllByNumbering),
  limitInsideInAsSubquery: rewrite(kit.limitInsideInAsSubquery),
  inlineGroupedValues: rewrite(kit.inlineGroupedValues({ trustsSharedPlaceholders: false })),
  groupDependents: rewrite(kit.groupDependents),
  strictWindows: rewrite(kit.strictWindows(castNode(constantNode(null), TYPES.INTEGER))),
  ignoringNulls: rewrite(functionForms({ greatest: kit.ignoringNulls('greatest'), least: kit.ignoringNulls('least') })),
  concatByOperator: rewrite(functionForms({ concat: kit.concatByOperator })),
  deleteUsingAsExists: rewrite(kit.deleteUsingAsExists),
  updateFromAsSubqueries: rewrite(kit.updateFromAsSubqueries),
  upsertAsMerge: rewrite(kit.upsertAsMerge),
  convertResults: rewrite(
    kit.convertResults((value) => (value.type.kind === 'numeric' ? castNode(value, TYPES.TEXT) : undefined)),
  ),
  splitLists: {
    syntax: {
      list: (form) =>
        form.types.length > 1 ? kit.tupleListAsOr(form, cellsOf(form)) : kit.splitList(form, cellsOf(form), 2),
    },
  },
  rowsAsUnion: {
    syntax: { rows: (form) => (form.usage === 'table' ? kit.rowsAsUnion(form, '') : standardSyntax.rows(form)) },
  },
  inlineCtes: {
    syntax: { ctePlace: (root) => (root.kind === 'query' && root.from[0]?.query?.table ? 'start' : 'inline') },
  },
  booleansAsValues: {
    syntax: {
      conditionAsValue: (test) => `CASE WHEN ${test} THEN TRUE WHEN NOT (${test}) THEN FALSE END`,
      valueAsCondition: (value) => `${value} = TRUE`,
    },
  },
};

let db;
beforeAll(async () => {
  db = await createDatabase(available.includes('postgres') ? 'postgres' : 'pglite');
  db.engine.on('warning', () => {});
  await fillShop(db.engine);
  await fuzzSchema.createAll(db.engine);
  await db.engine.execute(insert(left), fuzzRows(0));
  await db.engine.execute(insert(right), fuzzRows(1));
});
afterAll(() => db.dispose());

describe.each(Object.entries(STAND_INS))('%s', (_, { rewrites = [], syntax }) => {
  let [dialect, engine] = [];
  beforeAll(async () => {
    const { definition } = db.engine.dialect;
    // Grouped values must be matched before anything else changes them.
    const [first, ...others] = definition.rewrites;
    dialect = kit.createDialect({
      ...definition,
      rewrites: [first, ...rewrites, ...others],
      syntax: { ...definition.syntax, ...syntax },
    });
    const driver = await db.driver();
    engine = createEngine(
      { ...driver, connect: async () => Object.assign(await driver.connect(), { dialect }) },
      { fromLinting: false },
    );
  });
  afterAll(() => engine.close());

  const isChanged = (statement, params) => {
    try {
      return statement.compile(dialect, { params }).sql !== statement.compile(db.engine.dialect, { params }).sql;
    } catch (error) {
      if (error instanceof UnsupportedError) return false;
      throw error;
    }
  };

  it('gives the rows of the native form', async () => {
    const changed = cases.filter(([, { statement, params }]) => isChanged(statement, [params].flat()[0]));
    expect(changed).not.toEqual([]);
    for (const [name, each] of changed)
      await runCase(engine, each).catch((error) => expect.unreachable(`${name}: ${error.message}`));

    const agree = async (list) => {
      const statement = buildStatement(list);
      if (isChanged(statement))
        expect(comparable(await engine.tuples(statement)), statement.compile(dialect).sql).toEqual(
          comparable(await db.engine.tuples(statement)),
        );
    };
    await fc.assert(fc.asyncProperty(choices, agree), { ...fuzzOptions(150), includeErrorInReport: true });
  });
});
