import {
  castNode,
  checkedPower,
  dateForms,
  type Expr,
  type FuncNode,
  funcNode,
  functionForms,
  isExact,
  mapFirstArg,
  PLAIN_TIMESTAMP,
  type Rewrite,
  seriesForm,
  TYPES,
  withText,
} from '@pkg/core/dialect';

const { DOUBLE, INTEGER, WHOLE } = TYPES;
const [timestamp, whole, double] = [withText(PLAIN_TIMESTAMP), withText(WHOLE), withText(DOUBLE)];

export const asDouble = (value: Expr): Expr => (value.type.kind === 'double' ? value : castNode(value, DOUBLE));

/** A call of the server's function, whose lengths and positions have 4 bytes. */
export const withIntegers = ({ name, args, type }: FuncNode): Expr =>
  funcNode(
    name === 'substring' ? 'substr' : name,
    args.map((arg) => (arg.type.kind === 'bigint' ? castNode(arg, INTEGER) : arg)),
    type,
  );

const ofDouble =
  (write: (value: Expr) => Expr) =>
  ({ args }: FuncNode): Expr =>
    write(asDouble(args[0] as Expr));

/** An interval's seconds. Before version 14 they are a double, which keeps the microseconds only of a short one. */
function secondsBetween(later: Expr, earlier: Expr, hasExactEpoch: boolean): Expr {
  const span = whole`(${later} - ${earlier})`;
  return hasExactEpoch
    ? whole`CAST(extract(epoch FROM ${later} - ${earlier}) AS numeric)`
    : whole`(CAST(extract(day FROM ${span}) AS numeric) * 86400 + CAST(extract(epoch FROM ${span} - date_trunc('day', ${span})) AS numeric))`;
}

const power = checkedPower('ln');

/** The date and math functions, and those on the ends of a text. */
export const scalarFunctions = (hasExactEpoch: boolean): Rewrite =>
  functionForms({
    ...dateForms({
      add: (value, amount, { unit }) =>
        timestamp`(${value} + ${amount} * interval '${unit === 'quarter' ? '3 month' : `1 ${unit}`}')`,
      // In the epoch of an interval, twelve months of 30 days are close enough to a year to round to the right number.
      diff: (later, earlier, { months, milliseconds }) =>
        months
          ? whole`(CAST(extract(epoch FROM date_trunc('month', age(${later}, ${earlier}))) / 2629800 AS bigint) / ${months})`
          : whole`CAST(div(${secondsBetween(later, earlier, hasExactEpoch)} * 1000, ${milliseconds}) AS bigint)`,
      trunc: (value, { unit }) => timestamp`date_trunc('${unit}', ${value})`,
    }),
    series: seriesForm((last) => whole`generate_series(0, ${last}) AS series_step`),
    // A quotient that is cut off after one more digit rounds as the exact one does.
    div: ({ args, type }) => {
      const scale = type.details.scale as number;
      return withText(
        type,
      )`round(div(${args[0] as Expr} * 1e${scale + 1}, nullif(${args[1] as Expr}, 0)) * 1e-${scale + 1}, ${scale})`;
    },
    lpad: withIntegers,
    rpad: withIntegers,
    left: withIntegers,
    right: withIntegers,
    position: 'strpos',
    sign: (node) => castNode(node, INTEGER),
    power: (node, context) => power({ ...node, args: node.args.map(asDouble) }, context),
    // The server fails outside the domain. All of that is moved to one number, so that the operand is written once.
    sqrt: ofDouble((value) => double`sqrt(nullif(greatest(${value}, -5e-324), -5e-324))`),
    ln: ofDouble((value) => double`ln(nullif(greatest(${value}, 0), 0))`),
    exp: ofDouble(
      (value) =>
        double`exp(nullif(coalesce(nullif(greatest(least(${value}, 709.7827128933841), -745), -745), '-Infinity'), 709.7827128933841))`,
    ),
    variance: (node) => castNode(isExact((node.args[0] as Expr).type) ? node : mapFirstArg(node, asDouble), DOUBLE),
  });
