import {
  aliased,
  alignRecursion,
  bareUnless,
  binaryOperands,
  type ChangeRowsNode,
  castNode,
  changeFilter,
  type DateField,
  type Expr,
  type FuncNode,
  fragment,
  freeSources,
  fromClause,
  isFloat,
  isInteger,
  type JsonNode,
  jsonListByText,
  type LockNode,
  type Renderer,
  rawNode,
  refuseWindowInRecursion,
  rowsAsUnion,
  type SqlType,
  type Syntax,
  standardSyntax,
  terms,
  words,
  writeHead,
  writeTail,
} from '@pkg/core/dialect';
import { ALL_ROWS, type Server } from '../server.js';
import { isBits, SEPARATOR } from '../values/mapping.js';
import { castType } from './casts.js';
import { mysql8Syntax } from './mysql8-faults.js';
import { nestedRows } from './nested/rows.js';
import { RESERVED } from './reserved.js';
import { upsertSyntax } from './upsert.js';

const PARTS: Partial<Record<DateField, (value: string) => string>> = {
  week: (value) => `week(${value}, 3)`,
  dow: (value) => `(dayofweek(${value}) - 1)`,
  doy: (value) => `dayofyear(${value})`,
  // unix_timestamp() would go by the session's time zone.
  epoch: (value) => `(CAST(to_seconds(${value}) AS SIGNED) - 62167219200)`,
};

function json({ operand, path, as }: JsonNode, r: Renderer): string {
  const value = r.expr(operand);
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${JSON.stringify(step)}`));
  const partAt = (depth: number): string => `json_extract(${value}, ${r.text(`$${steps.slice(0, depth).join('')}`)})`;
  // `[0]` would take anything that is no array for an array of one.
  const guards = path.flatMap((step, depth) => (step === 0 ? [`json_type(${partAt(depth)}) = 'ARRAY'`] : []));
  const part = partAt(path.length);
  const [test, result] = {
    json: [undefined, part],
    string: [`json_type(${part}) != 'NULL'`, `json_unquote(${part})`],
    number: [
      `json_type(${part}) IN ('INTEGER', 'UNSIGNED INTEGER', 'DECIMAL', 'DOUBLE')`,
      `json_unquote(${part}) + 0e0`,
    ],
    boolean: [`json_type(${part}) = 'BOOLEAN'`, `json_unquote(${part}) = 'true'`],
  }[as];
  const tests = test === undefined ? guards : [...guards, test];
  return tests.length === 0 ? (result as string) : `CASE WHEN ${tests.join(' AND ')} THEN ${result} END`;
}

function call(node: FuncNode, r: Renderer): string {
  const { name, portable, args, withinGroup, over } = node;
  const [value, separator] = args;
  if (portable && (name === 'mode' || (name.startsWith('percentile') && over === undefined)))
    r.refuse(`${name} as an aggregate`, 'Compute it from rowNumber() in a subquery.');
  if (!portable || name !== 'string_agg' || value === undefined) return standardSyntax.call(node, r);
  if (over !== undefined || separator?.kind !== 'param')
    return r.refuse('stringAgg over a window, or with a computed separator', 'Group in a subquery, and join that.');
  const order = withinGroup.length > 0 && `ORDER BY ${terms(withinGroup, r).join(', ')}`;
  return `group_concat(${words(r.expr(value), order, 'SEPARATOR', r.inline({ ...separator, type: SEPARATOR }))})`;
}

/** The first arm sets the width of a recursive CTE's columns, and longer values would be cut or refused. */
function widen(value: Expr, declared: SqlType, server: Server): Expr | undefined {
  const type = declared.on('mysql');
  const as = fragment(type);
  if (type.kind === 'unknown') return undefined;
  if (isFloat(type)) return as`(${value} + 0e0)`;
  // A cast to an integer is only as wide as its operand, and one to a length of bytes pads them.
  if (isInteger(type))
    return as`IF(TRUE, ${castNode(value, type)}, ${castNode(rawNode(['9223372036854775807']), type)})`;
  if (type.kind === 'binary') return as`coalesce(${value}, CAST(NULL AS BINARY(1000000)))`;
  return castType(type, server) === 'CHAR'
    ? as`CAST(${value} AS CHAR(1000000))`
    : castNode(value, type.with({ precision: undefined }));
}

/** Drivers send text and doubles, and the server would compute with those. */
function bound(
  text: string,
  type: SqlType,
  { anchored, inline }: Parameters<Syntax['bound']>[2],
  server: Server,
): string {
  const { kind, details } = type;
  const name = castType(type, server);
  // MySQL takes a placeholder that is cast to an integer for a signed one, and stops at 2^63 - 1.
  if (isBits(type) || (kind === 'bigint' && name === 'UNSIGNED'))
    return inline ? text : `CAST(CAST(${text} AS DECIMAL(20, 0)) AS UNSIGNED)`;
  // Among the rows of a `values` table, MySQL would take a bare placeholder for text.
  if (isFloat(type) && !inline && !anchored && !server.isMariadb) return `(${text} + 0e0)`;
  // MySQL reads a placeholder that is cast to a time as a date first, and makes 04:00:00 of 10:10:10.004.
  if (kind === 'time' && !inline && !anchored && !server.isMariadb) return `CAST(CAST(${text} AS CHAR) AS ${name})`;
  let needsCast: boolean;
  if (kind === 'json') needsCast = !server.isMariadb;
  else if (/^(date|time)/.test(kind)) needsCast = !anchored;
  else if (kind === 'numeric' || (kind === 'bigint' && details.mode === undefined)) needsCast = !inline;
  else needsCast = !inline && !anchored && (isInteger(type) || kind === 'boolean' || kind === 'binary');
  return needsCast ? `CAST(${text} AS ${name})` : text;
}

function updateRows(node: ChangeRowsNode, r: Renderer): string {
  const tables = [node.table, ...node.from];
  const set = node.set.map((assignment) => {
    const { source } = assignment.column;
    const owner = node.from.find(({ id }) => id === source?.id) ?? node.table;
    return (tables.length > 1 ? r.qualifier(owner) : '') + r.syntax.assignment(assignment, r);
  });
  return r.clauses(
    fromClause(writeHead('UPDATE', node, r), tables, r),
    r.clause('SET', set),
    changeFilter(node, r),
    writeTail(node, r),
  );
}

function deleteRows(node: ChangeRowsNode, r: Renderer): string {
  if (node.from.length === 0 && node.table.kind === 'table') return standardSyntax.deleteRows(node, r, 'root');
  if (node.returning.length > 0)
    r.refuse('RETURNING in a DELETE from an alias', 'Delete from the table under its own name.');
  const target =
    node.table.kind === 'table' ? r.qualified(node.table.name, node.table.schema) : r.sourceName(node.table);
  return r.clauses(
    words(writeHead('DELETE', node, r), target),
    fromClause('FROM', [node.table, ...node.from], r),
    changeFilter(node, r),
    writeTail(node, r),
  );
}

/** Where the SQL of MySQL and MariaDB differs from the standard. */
export function syntax(server: Server): Partial<Syntax> {
  const lock = (node: LockNode, r: Renderer): string => {
    if (server.isMariadb && node.of.length > 0) r.refuse('locking only some tables', 'Leave out `of`.');
    const text = standardSyntax.lock(node, r);
    return server.since('8', false) ? text : text.replace('FOR SHARE', 'LOCK IN SHARE MODE');
  };
  return {
    ...upsertSyntax(server),
    ...mysql8Syntax(server),
    isBare: bareUnless(RESERVED, /^[a-z][a-z0-9_]*$/),
    quote: (name) => `\`${name.replaceAll('`', '``')}\``,
    placeholder: () => '?',
    reusesPlaceholders: false,
    castType: (type) => castType(type, server),
    nestedRows: nestedRows(server),
    json,
    call,
    lock,
    updateRows,
    deleteRows,
    bound: (text, type, place) => bound(text, type, place, server),
    binary: (node, r) => {
      if (node.verbatim || !node.op.endsWith('DISTINCT FROM')) return standardSyntax.binary(node, r);
      const same = binaryOperands(node, r).join(' <=> ');
      return node.op.includes('NOT') ? same : `(${same}) = 0`;
    },
    extract: (node, r) => PARTS[node.field]?.(r.expr(node.operand)) ?? standardSyntax.extract(node, r),
    query: (node, r, usage) => {
      const needsTable = node.from.length === 0 && Boolean(node.where ?? node.having ?? node.groupBy[0]);
      return standardSyntax.query(
        needsTable ? { ...node, from: [{ kind: 'rawSource', id: 0, name: undefined, text: rawNode(['DUAL']) }] } : node,
        r,
        usage,
      );
    },
    paging: ({ orderBy, limit, offset }, r) =>
      r.clauses(
        r.clause('ORDER BY', terms(orderBy, r)),
        (limit || offset) &&
          words(`LIMIT ${limit ? r.inline(limit) : ALL_ROWS}`, offset && `OFFSET ${r.beside(offset, offset.type)}`),
      ),
    // MySQL's IN does not compare JSON as its = does.
    list: (form) => jsonListByText(form, server.isMariadb ? 'json_normalize' : '') ?? standardSyntax.list(form),
    subquery: (node, r) => {
      if (!node.lateral && freeSources(node.query).length > 0) r.require('outerReferenceInFrom');
      return standardSyntax.subquery(node, r);
    },
    values: (node, r) => aliased(`(${r.rows(node.rows, node.columns, 'table')})`, node, r),
    rows: (form) => (form.usage === 'insert' ? standardSyntax.rows(form) : rowsAsUnion(form, '')),
    ctePlace: (root) => {
      if (!server.since('8', '10.2')) return 'inline';
      if (root.kind !== 'insertInto') return 'table' in root && server.isMariadb ? 'inline' : 'start';
      const isSelect = root.source?.kind === 'query' || root.source?.kind === 'compound';
      return isSelect && root.conflict === undefined && root.returning.length === 0 ? 'source' : 'inline';
    },
    cteDefinition: (node, r) => {
      refuseWindowInRecursion(node, r);
      return standardSyntax.cteDefinition(
        alignRecursion(node, (value, type) => widen(value, type, server)),
        r,
      );
    },
  };
}
