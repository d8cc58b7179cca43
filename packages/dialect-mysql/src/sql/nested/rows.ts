import {
  type CompoundNode,
  columnsOf,
  type Expr,
  freeSources,
  fromHex,
  funcNode,
  hasWindow,
  isFloat,
  liftPaging,
  Mismatch,
  type NestedRowsSyntax,
  orderNode,
  outputNode,
  PRECEDENCE,
  type QueryNode,
  type Renderer,
  rawNode,
  type SqlType,
  sourcesIn,
  TYPES,
  terms,
  unaryNode,
  underlying,
  words,
} from '@pkg/core/dialect';
import type { Server } from '../../server.js';
import { isGeometry } from '../../values/geometry.js';
import { isBits } from '../../values/mapping.js';
import { isOneGroup, withPlainTable } from './correlation.js';

// The JSON is written as text by GROUP_CONCAT, since MySQL's JSON_ARRAYAGG takes no order. Past the packet size the
// server cuts text short or makes it NULL with only a warning, so each list starts with the number of its rows.

type Types = readonly (SqlType | undefined)[];

const TOO_LONG = "'[-1]'";
/** The LIMIT of a GROUP_CONCAT that stands for none. */
const MOST_ROWS = 2 ** 31 - 1;

const isBytes = (type: SqlType): boolean => type.kind === 'binary' || isGeometry(type);

/** Raw SQL may hold a direction or several terms, and then is no value. */
const isRawTerm = (term: Expr): boolean => term.kind === 'raw' && term.form === 'text';

function cellOf(expr: Expr, type: SqlType | undefined, r: Renderer): string {
  const value = r.expr(expr, PRECEDENCE.ATOM);
  if (type === undefined) return expr.kind === 'scalar' ? value : `coalesce(${value}, 'null')`;
  if (type.kind === 'unknown' && !isBytes(type) && !isBits(type))
    r.refuse('a custom type on an unknown one in nested rows', 'Give it a base such as t.text().');
  // A FLOAT would be written with six digits, a DOUBLE outside JSON with 22 characters, and a BIT as bytes.
  const exact = isFloat(type)
    ? `json_extract(json_array(${value} + 0e0), '$[0]')`
    : isBits(type)
      ? `${value} + 0`
      : value;
  const text = isBytes(type) || type.kind === 'unknown' ? `hex(CAST(${value} AS BINARY))` : `CAST(${exact} AS CHAR)`;
  // Not coalesce, which would take a value that is too long for a NULL.
  return `IF(${value} IS NULL, 'null', json_quote(${text}))`;
}

/** The arguments of a concatenation that gives a comma and a row. */
function rowOf({ outputs }: QueryNode, types: Types, r: Renderer): string {
  const cells = outputs.slice(0, types.length).map(({ expr }, i) => cellOf(expr, types[i], r));
  return `',[', ${cells.join(", ',', ")}, ']'`;
}

/** A select with `value` in place of its columns. */
function selecting(value: string, node: QueryNode, r: Renderer): string {
  const output = outputNode(rawNode([value], [], TYPES.TEXT, 'value'), 'nested');
  return r.nested({ ...node, outputs: [output] }, 'value');
}

/** GROUP_CONCAT sorts a NULL as if it were 0 or empty, so a term before the real one sets it apart. */
function withNullsLowest(written: Expr, { from }: QueryNode, r: Renderer): Expr[] {
  const term = orderNode(written);
  const operand = underlying(term.operand);
  const isRequired =
    operand.kind === 'column' && operand.info?.nullable === false && from.every(({ kind }) => kind !== 'join');
  const plain = { ...term, operand };
  if (isRequired) return [plain];
  if (!isRawTerm(written)) return [{ ...term, operand: unaryNode('IS NOT NULL', operand) }, plain];
  return r.refuse('raw SQL as the order of nested rows', 'Put its direction outside: sql`…`.asc() or .desc().');
}

/** Folds the rows of a plain select. Only MariaDB's may have a limit. */
function folded(node: QueryNode, types: Types, r: Renderer): string {
  const order = node.orderBy.flatMap((term) => withNullsLowest(term, node, r));
  const [limit, offset] = [node.limit && r.inline(node.limit), node.offset && r.inline(node.offset)];
  const sources = node.from.flatMap(sourcesIn);
  // An aggregate of nothing but the parent's columns would be computed over the parents.
  const usesOwn = node.outputs
    .slice(0, types.length)
    .some(({ expr }) => freeSources(expr).some(({ id }) => sources.some((source) => source.id === id)));
  const [own] = usesOwn ? [] : sources.flatMap(columnsOf);
  const rows = words(
    `concat(${own ? `IF(${r.expr(own)} IS NULL, '', ''), ` : ''}${rowOf(node, types, r)})`,
    order.length > 0 && `ORDER BY ${terms(order, r).join(', ')}`,
    "SEPARATOR ''",
    (limit || offset) && `LIMIT ${limit ?? MOST_ROWS}`,
    offset && `OFFSET ${offset}`,
  );
  const left = offset ? `greatest(count(*) - ${offset}, 0)` : 'count(*)';
  const count = limit ? `least(${left}, ${limit})` : left;
  const list = `coalesce(concat('[', ${count}, coalesce(group_concat(${rows}), ''), ']'), ${TOO_LONG})`;
  return selecting(list, { ...node, orderBy: [], limit: undefined, offset: undefined }, r);
}

/** A select from a query that keeps its own limit, in the query's order. */
function fromLimited(node: QueryNode | CompoundNode): QueryNode {
  const { orderBy, limit, offset } = node;
  const isRaw = orderBy.some(isRawTerm);
  const terms = orderBy.map(orderNode).map((term) => ({ ...term, operand: underlying(term.operand) }));
  const over = { kind: 'window', partitionBy: [], orderBy: terms, unit: undefined, start: null, end: null } as const;
  const place = { ...funcNode('row_number', [], TYPES.WHOLE, true), over };
  const outer = liftPaging(isRaw ? { ...node, orderBy: [place] } : node, (inner) => ({
    ...inner,
    orderBy,
    limit,
    offset,
  }));
  return { ...outer, limit: undefined, offset: undefined };
}

function rowsIn(value: unknown): unknown[][] {
  let list: unknown;
  try {
    list = typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    // It was cut in the middle of a row.
  }
  if (Array.isArray(list) && list[0] === list.length - 1) return list.slice(1);
  throw new Mismatch(
    "the server cut its nested rows short. Limit them, or raise the server's max_allowed_packet and group_concat_max_len",
  );
}

/** How MySQL and MariaDB pack nested rows. */
export function nestedRows(server: Server): NestedRowsSyntax {
  // In a select of one group, MySQL gives NULL for a window function inside another function.
  const losesWindow = ({ outputs }: QueryNode): boolean => !server.isMariadb && outputs.some(hasWindow);
  return {
    write: (query, types, r) => {
      if (query.kind === 'query' && (query.from.length === 0 || isOneGroup(query)) && !losesWindow(query)) {
        // MariaDB would reuse the result for a parent whose text differs only in case, unless its type is a long one.
        const row = `coalesce(concat('[1', ${rowOf(query, types, r)}, ']'), ${TOO_LONG}${server.isMariadb ? ', space(65536)' : ''})`;
        return `coalesce(${selecting(row, { ...query, orderBy: [] }, r)}, '[0]')`;
      }
      const isPlain =
        query.kind === 'query' &&
        !query.distinct &&
        query.groupBy.length === 0 &&
        ![...query.outputs, ...query.orderBy].some(hasWindow);
      const isPaged = Boolean(query.limit ?? query.offset);
      if (server.since('8.0.14', false) || freeSources(query).length === 0)
        return folded(isPlain && !isPaged && !query.orderBy.some(isRawTerm) ? query : fromLimited(query), types, r);
      if (isPaged && !server.isMariadb) r.refuse('a limit or offset in nested rows', 'Use MySQL 8.0.14 or later.');
      return folded(withPlainTable(isPlain ? query : liftPaging(query, (inner) => inner), r), types, r);
    },
    cell: (type) =>
      isBytes(type) || (type.kind === 'unknown' && isBits(type)) ? (cell) => fromHex(cell as string) : undefined,
    rows: rowsIn,
  };
}
