import {
  aliased,
  bareUnless,
  baseTable,
  binaryOperands,
  cellsOf,
  type DateField,
  type JsonNode,
  jsonListByText,
  type ListForm,
  PRECEDENCE,
  type Renderer,
  refuseWindowInRecursion,
  type Statement,
  type Syntax,
  someNode,
  sourcesIn,
  standardSyntax,
  TYPES,
  terms,
  valuesList,
  words,
} from '@pkg/core/dialect';
import { mayBeBytes } from '../values/forms.js';
import { inOwnForm } from './form-conversions.js';
import { nestedRows } from './nested/rows.js';
import { listOfEverySpelling } from './spellings.js';

const RESERVED = `abort action add after alter always analyze attach autoincrement before begin between by cascade commit conflict
  current database deferrable deferred detach do drop each escape exclude exclusive exists explain fail filter first following
  generated glob groups if ignore immediate index indexed initially instead isnull key last match materialized no nothing notnull
  nulls of others over partition plan pragma preceding query raise range recursive regexp reindex release rename replace restrict
  rollback row rows savepoint temp temporary ties transaction trigger unbounded vacuum view virtual without`;

/** Longer lists travel as one JSON array, so that all their lengths share one prepared statement. */
const LONGEST_PLAIN_LIST = 100;

const OPERATORS: Readonly<Record<string, string>> = { 'IS DISTINCT FROM': 'IS NOT', 'IS NOT DISTINCT FROM': 'IS' };

const FORMATS: Partial<Record<DateField, string>> = {
  year: '%Y',
  month: '%m',
  day: '%d',
  dow: '%w',
  doy: '%j',
  hour: '%H',
  minute: '%M',
  second: '%S',
  epoch: '%s',
};

function extract(field: DateField, operand: string): string {
  const part = (format: string, modifiers = ''): string =>
    `CAST(strftime('${format}', ${operand}${modifiers}) AS INTEGER)`;
  if (field === 'quarter') return `((${part('%m')} + 2) / 3)`;
  // An ISO week belongs to the year of its Thursday.
  return field === 'week' ? `((${part('%j', ", '-3 days', 'weekday 4'")} + 6) / 7)` : part(FORMATS[field] as string);
}

function json({ operand, path, as }: JsonNode, r: Renderer): string {
  // A quote ends a key even after a backslash in older versions, so it is written by its code.
  const steps = path.map((step) =>
    typeof step === 'number'
      ? `[${step}]`
      : `.${JSON.stringify(step).replace(/\\(.)/g, (all, next) => (next === '"' ? '\\u0022' : all))}`,
  );
  const [value, at] = [r.expr(operand, PRECEDENCE.ATOM), r.text(`$${steps.join('')}`)];
  const kind = `json_type(${value}, ${at})`;
  if (as === 'json') return `(${value} -> ${at})`;
  if (as === 'boolean') return `CASE ${kind} WHEN 'true' THEN 1 WHEN 'false' THEN 0 END`;
  if (as === 'number') return `CASE WHEN ${kind} IN ('integer', 'real') THEN CAST(${value} ->> ${at} AS REAL) END`;
  return `CASE WHEN ${kind} IN ('text', 'null') THEN ${value} ->> ${at} ELSE ${value} -> ${at} END`;
}

/** The digits of a large float would be read as an integer that is not the same. */
function toJsonItem(value: unknown): string {
  if (typeof value === 'number' && Math.abs(value) >= 2 ** 53 && Number.isFinite(value)) return value.toExponential();
  return typeof value === 'bigint' ? String(value) : JSON.stringify(value);
}

function list(form: ListForm): string {
  const { left, negated, packed, types } = form;
  const head = `${left} ${negated ? 'NOT IN' : 'IN'}`;
  const ofJson = jsonListByText(form, 'json_canonical');
  if (ofJson !== undefined) return ofJson;
  const asJson =
    packed === undefined || types.length > 1 || form.length <= LONGEST_PLAIN_LIST || types.some(mayBeBytes)
      ? undefined
      : `json_each(${packed(([values = []]) => `[${values.map(toJsonItem).join()}]`, TYPES.TEXT)})`;
  const rows = (): string => (asJson ? `SELECT value AS column1 FROM ${asJson}` : valuesList(cellsOf(form)));
  const query =
    listOfEverySpelling(form, rows) ?? (types.length > 1 ? rows() : asJson && `SELECT value FROM ${asJson}`);
  return query === undefined ? standardSyntax.list(form) : `${head} (${query})`;
}

/** Where SQLite's SQL differs from the standard. */
export function syntax(ordersAggregates: boolean): Partial<Syntax> {
  return {
    isBare: bareUnless(RESERVED),
    placeholder: () => '?',
    reusesPlaceholders: false,
    nestedRows,
    json,
    list,
    truth: inOwnForm,
    castType: ({ kind }) => (kind === 'double' ? 'REAL' : undefined),
    binary: (node, r) => {
      const op = node.verbatim ? undefined : OPERATORS[node.op];
      return op === undefined ? standardSyntax.binary(node, r) : binaryOperands(node, r).join(` ${op} `);
    },
    in: (node, r) => {
      if (node.operand.kind !== 'tuple' || node.list.kind !== 'tuple') return standardSyntax.in(node, r);
      return `${r.expr(node.operand)} ${node.negated ? 'NOT IN' : 'IN'} (VALUES ${r.list(node.list.items)})`;
    },
    // The fraction is cut off, because SQLite would round it into the next second.
    extract: ({ field, operand }, r) =>
      extract(field, `substr(${r.expr(operand)}, 1, ${operand.type.kind === 'time' ? 8 : 19})`),
    call: (node, r) => {
      if (node.withinGroup.length === 0 || !/^(group_concat|string_agg|json_group_(array|object))$/i.test(node.name))
        return standardSyntax.call(node, r);
      if (!ordersAggregates) r.refuse('an order inside an aggregate', 'Use SQLite 3.44 or later.');
      return `${node.name}(${r.list(node.args)} ORDER BY ${terms(node.withinGroup, r).join(', ')})`;
    },
    paging: ({ orderBy, limit, offset }, r) =>
      r.clauses(
        r.clause('ORDER BY', terms(orderBy, r)),
        // SQLite prepares a statement anew for each value of a bound LIMIT.
        (limit || offset) && words(`LIMIT ${limit ? r.inline(limit) : -1}`, offset && `OFFSET ${r.expr(offset)}`),
      ),
    cteDefinition: (node, r) => {
      const isSelf = (part: { kind: string; id?: number }): boolean => part.kind === 'cte' && part.id === node.id;
      const isBuried = (arm: Statement): boolean =>
        arm.kind === 'query' &&
        arm.from.flatMap(sourcesIn).some((source) => source.kind === 'subquery' && someNode(source, isSelf));
      if (node.query.kind === 'compound' && node.query.arms.some(isBuried))
        r.refuse(
          'a limit, an order or a subquery around the recursive part of a CTE',
          'Put that on a select from the CTE.',
        );
      refuseWindowInRecursion(node, r);
      return standardSyntax.cteDefinition(node, r);
    },
    tableFunction: (node, r) => standardSyntax.tableFunction({ ...node, lateral: false }, r),
    values: (node, r) => aliased(`(${r.rows(node.rows, node.columns, 'table')})`, node, r),
    rows: (form) => {
      const rows = valuesList(cellsOf(form));
      return form.usage === 'insert'
        ? rows
        : `SELECT ${form.names.map((name, i) => `column${i + 1} AS ${name}`).join(', ')} FROM (${rows})`;
    },
    returning: (node, r) => {
      if (node.table.kind === 'table') return standardSyntax.returning(node, r);
      if (node.returning.some((output) => someNode(output, ({ kind }) => kind === 'scalar'))) {
        r.refuse('a subquery in the RETURNING of an aliased table', 'Change the table under its own name.');
      }
      return r.withQualifier(node.table, `${r.name(baseTable(node.table).name)}.`, () =>
        standardSyntax.returning(node, r),
      );
    },
  };
}
