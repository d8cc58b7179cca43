import {
  baseTable,
  createDialect,
  type Dialect,
  type DialectDefinition,
  type Expr,
  fragment,
  isFloat,
  type LogicalNode,
  standardSyntax,
  TYPES,
} from '@pkg/core/dialect';
import { sqlite } from '../dialect.js';
import { catalog } from '../schema/catalog.js';
import { mayBeWide } from '../values/forms.js';
import { exactReturning, type IsFragile } from './exact-results.js';
import { withinLimits } from './limits.js';
import { withExactFloats } from './nested-floats.js';
import { LONGEST_JSON, Packed, packedForms } from './packed-values.js';

/** D1 takes 100 parameters, and the adapter sends further values inside them. */
const MOST_VALUES = 5000;
/** The values of one INSERT, with which it is small enough for D1 even if they are floats that cannot be packed. */
const INSERTED_VALUES = 800;
/** An expression may be 100 deep, and each condition of a chain is one deeper than the next. */
const LONGEST_CHAIN = 20;

/** D1 allows this function only under its shorter name. */
export const POWER = 'pow';

function inGroups(node: LogicalNode): LogicalNode {
  const { items } = node;
  if (items.length <= LONGEST_CHAIN) return node;
  const groups: Expr[] = [];
  for (let i = 0; i < items.length; i += LONGEST_CHAIN)
    groups.push(fragment(TYPES.BOOLEAN)`(${{ ...node, items: items.slice(i, i + LONGEST_CHAIN) }})`);
  return inGroups({ ...node, items: groups });
}

/** D1 rounds a wide integer, and gives NULL for infinity. */
export const isFragile: IsFragile = (type) => mayBeWide(type) || isFloat(type);

/**
 * D1's dialect, for `migrationSql`. It loads no driver. Its other statements are for the adapter to run, which alone
 * can send their values and read their rows.
 *
 * @example
 * migrationSql(d1(), { '001_notes': migration([op.createTable('notes', { text: t.text() })]) });
 */
export function d1(): Dialect {
  const base = sqlite({ functions: false }).definition;
  const { call = standardSyntax.call } = base.syntax;
  const definition: DialectDefinition = {
    ...base,
    label: 'D1',
    withholds: ['settings', 'transactions'],
    limits: { ...base.limits, binds: MOST_VALUES, columns: 100, arms: 5, functionArguments: 32, patternBytes: 50 },
    inserts: {
      ...base.inserts,
      batchSize: LONGEST_JSON,
      batchRows: (node) =>
        node.returning.length > 0 ? 1 : Math.ceil(INSERTED_VALUES / baseTable(node.table).columns.length),
    },
    rewrites: [...base.rewrites, { logical: inGroups }],
    catalog: catalog({ prefix: '_cf_', sampledColumns: 200 }),
    syntax: {
      ...base.syntax,
      ...packedForms(base.syntax, POWER, (rows) => new Packed(rows)),
      nestedRows: withExactFloats(POWER),
      call: (node, r) => call(node.name === 'power' ? { ...node, name: POWER } : node, r),
      returning: exactReturning(base.syntax, isFragile),
    },
  };
  return createDialect(withinLimits(definition));
}
