import {
  checkedPower,
  type DateForms,
  dateForms,
  type Expr,
  type FuncNode,
  freeSources,
  functionForms,
  mapFirstArg,
  PLAIN_TIMESTAMP,
  type Rewrite,
  seriesForm,
  TYPES,
  withText,
} from '@pkg/core/dialect';
import { ALL_ROWS } from '../server.js';
import { asDouble } from './casts.js';

const { DOUBLE, INTEGER, WHOLE } = TYPES;
const [timestamp, whole, double] = [withText(PLAIN_TIMESTAMP), withText(WHOLE), withText(DOUBLE)];

/** A Monday, at which each unit starts. */
const ORIGIN = timestamp`CAST('0001-01-01' AS DATETIME(6))`;

const add: DateForms['add'] = (value, amount, { unit }) =>
  unit === 'millisecond'
    ? timestamp`(${value} + INTERVAL (${amount} * 1000) MICROSECOND)`
    : timestamp`(${value} + INTERVAL ${amount} ${unit.toUpperCase()})`;

const diff: DateForms['diff'] = (later, earlier, { unit }) =>
  unit === 'millisecond'
    ? whole`(timestampdiff(MICROSECOND, ${earlier}, ${later}) DIV 1000)`
    : whole`timestampdiff(${unit.toUpperCase()}, ${earlier}, ${later})`;

const power = checkedPower('ln');
const native = (node: FuncNode): Expr => ({ ...node, portable: false });

/** The date and math functions, and those on the ends of a text. */
export const scalarFunctions: Rewrite = functionForms({
  ...dateForms({ add, diff, trunc: (value, span) => add(ORIGIN, diff(value, ORIGIN, span), span) }),
  // The first row sets the width of the columns.
  series: seriesForm((last, context) => {
    context.require('recursiveCte');
    // The server would merge this table, and then keep the steps of the first outer row for all others.
    const limit = freeSources(last).length > 0 ? ` LIMIT ${ALL_ROWS}` : '';
    return whole`(WITH RECURSIVE series_steps(series_step, series_last) AS (SELECT IF(TRUE, 0, 9223372036854775807), ${last} UNION ALL SELECT series_step + 1, series_last FROM series_steps WHERE series_step < series_last) SELECT series_step FROM series_steps${limit}) AS series_steps`;
  }),
  // A quotient has only four more digits than its dividend. A negative zero does not equal 0 until 0 is added.
  div: ({ args, type }) =>
    withText(
      type,
    )`(round(${args[0] as Expr} * 1.${'0'.repeat(30)} / nullif(${args[1] as Expr}, 0), ${type.details.scale as number}) + 0)`,
  lpad: native,
  rpad: native,
  left: native,
  right: native,
  sign: native,
  position: ({ args }) =>
    withText(
      INTEGER,
    )`locate(CONVERT(${args[1] as Expr} USING utf8mb4) COLLATE utf8mb4_bin, CONVERT(${args[0] as Expr} USING utf8mb4) COLLATE utf8mb4_bin)`,
  power: (node, context) => power({ ...node, args: node.args.map(asDouble) }, context),
  sqrt: native,
  // Outside their domain these two fail, `ln` only inside a write.
  ln: ({ args }) => double`ln(nullif(greatest(${args[0] as Expr} + 0e0, 0), 0))`,
  exp: ({ args }) => double`exp(nullif(least(${args[0] as Expr} + 0e0, 709.7827128933841e0), 709.7827128933841e0))`,
  variance: (node) => ({ ...mapFirstArg(node, asDouble), name: 'var_samp' }),
});
