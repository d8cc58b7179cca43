/** What a dialect can declare that it has no faithful form of: the name in the error, and the way round. */
const FEATURES = {
  returning: ['RETURNING', 'Read `insertedPrimaryKey`, or select the rows in the same transaction.'],
  updateReturning: ['UPDATE … RETURNING', 'Select the rows in the same transaction.'],
  mergeReturning: ['MERGE … RETURNING', 'Select the rows in the same transaction.'],
  returningOtherTables: ["other tables' columns in RETURNING", 'Return only columns of the changed table.'],
  updateOtherTables: ['setting the columns of a second table', 'Run one UPDATE per table in a transaction.'],
  upsert: ['onConflict', 'Run an UPDATE, then an INSERT, in a transaction.'],
  partialUpsert: ['onConflict on a partial index', 'Run an UPDATE, then an INSERT, in a transaction.'],
  merge: ['MERGE', 'Use insert().onConflict(), or separate statements in a transaction.'],
  writeInCte: ['INSERT, UPDATE or DELETE in a CTE', 'Run the statements one after another in a transaction.'],
  recursiveCte: ['recursive CTEs', 'Fetch one level at a time.'],
  materialized: ['the `materialized` option of a CTE', 'Leave it out.'],
  rightJoin: ['RIGHT JOIN', 'Swap the tables and use leftJoin.'],
  fullJoin: ['FULL JOIN', 'Use a unionAll of a leftJoin and the rows that it misses.'],
  lateral: ['LATERAL', 'Use a scalar subquery, or a window function in a subquery.'],
  outerReferenceInFrom: [
    'a correlated subquery in FROM',
    'Move the condition that correlates it out of that subquery.',
  ],
  intersect: ['INTERSECT and EXCEPT', 'Use exists() and not(exists()).'],
  window: ['window functions', 'Use a correlated subquery.'],
  groupsFrame: ['GROUPS frames', 'Use a range frame over denseRank() from a subquery.'],
  rangeOffset: ['RANGE frames with an offset', 'Use a rows frame or a correlated subquery.'],
  orderedSet: ['WITHIN GROUP on this function', 'Compute it from rowNumber() in a subquery.'],
  orderedWindow: ['withinGroup together with over', 'Group in a subquery, and join that.'],
  distinctWindow: ['DISTINCT in a window function', 'Group in a subquery, and join that.'],
  groupingSets: ['ROLLUP, CUBE and GROUPING SETS in this form', 'Use a unionAll of the groupings.'],
  lock: ['row locks', "Use a transaction with `mode: 'immediate'`."],
  lockOptions: ['these options of forUpdate', 'Use forUpdate() with none.'],
  regexp: ['regular expressions', 'Use like, startsWith, endsWith or contains.'],
  jsonOrder: ['ordering JSON values', 'Use their asNumber() or asString().'],
  tableFunction: ['functions as tables', 'Use values() or a subquery.'],
  ordinality: ['WITH ORDINALITY', 'Number the rows with rowNumber().'],
  derivedColumns: ["a column list on a function's alias", "Use the function's own column names."],
  columnValued: ['column-valued functions', 'Use tableValued() with the name of the column.'],
  record: ['a row as one value', 'Name its columns, or use tableValued().'],
  tableSample: ['TABLESAMPLE', 'Order by func.random() and limit.'],
  tableHint: ['table hints', 'Limit withHint to the dialect that it is for.'],
  indexNullsOrder: ['NULLS FIRST or LAST in an index', 'Leave it out of the index.'],
  sequence: ['sequences', 'Use an integer primary key, which counts up by itself.'],
  array: ['arrays', 'Use t.json(), or give the column a variant for this database.'],
} as const;

/** The name of a feature that a dialect can refuse. */
export type Feature = keyof typeof FEATURES;

/** The features that a dialect refuses, each with its name in the error and the way round. */
export type Refusals = { readonly [F in Feature]?: readonly [name: string, wayRound: string] };

/**
 * Refuses these features in the usual words. A dialect that refuses few can word them itself, and spare its bundle all.
 *
 * @example
 * const base = postgres().definition;
 * createDialect({ ...base, refuses: { ...base.refuses, ...refusing(['fullJoin']) } });
 */
export function refusing(features: readonly Feature[]): Refusals {
  return Object.fromEntries(features.map((feature) => [feature, FEATURES[feature]]));
}
