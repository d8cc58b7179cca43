import { type LateValues, PRECEDENCE, type QueryUsage, type Renderer, type Syntax } from '../../contracts/syntax.js';
import { resultColumns } from '../../tree/columns.js';
import type {
  AddedTextNode,
  CompoundNode,
  FromItem,
  JoinNode,
  QueryNode,
  Source,
  Statement,
} from '../../tree/nodes.js';
import { TYPES } from '../../types/sql-type.js';
import { conditionClause, terms } from './expressions.js';

/** `text AS name`, in the dialect's words. */
export function aliased(text: string, source: Source, r: Renderer): string {
  return text + r.syntax.aliasKeyword + r.sourceName(source);
}

/** `VALUES (…), (…)` from the SQL of each cell. */
export function valuesList(rows: readonly (readonly string[])[]): string {
  return `VALUES ${rows.map((row) => `(${row.join(', ')})`).join(', ')}`;
}

/** The cells of rows as placeholders, or as literals where there are too many for that. */
export function cellsOf(form: LateValues): string[][] {
  return form.crowded ? form.literals() : form.placeholders();
}

/** Whether a query has clauses that would be taken for those of a set operation around it. */
export function hasOwnTail(node: Statement): boolean {
  if (node.kind === 'query') return node.orderBy.length > 0 || Boolean(node.limit || node.offset || node.lock);
  return node.kind === 'compound';
}

/** The user's hints for the whole statement, as an optimizer comment. */
export function statementHints(texts: readonly AddedTextNode[], r: Renderer): string {
  const hints = texts.filter((added) => added.place === 'hint' && added.source === undefined);
  return hints.length === 0 ? '' : `/*+ ${hints.map((hint) => r.expr(hint.text)).join(' ')} */`;
}

/** Joins the pieces that are not empty by spaces. */
export function words(...pieces: (string | false | undefined)[]): string {
  let text = '';
  for (const piece of pieces) if (piece) text = text === '' ? piece : `${text} ${piece}`;
  return text;
}

/** A FROM clause. */
export function fromClause(keyword: string, items: readonly FromItem[], r: Renderer): string {
  return r.clause(
    keyword,
    items.map((item) => r.from(item)),
  );
}

function query(node: QueryNode, r: Renderer, usage: QueryUsage): string {
  const { syntax } = r;
  return r.clauses(
    r.clause(
      syntax.selectHead(node, r),
      node.outputs.map((output) => syntax.output(output, r, usage)),
    ) || 'SELECT',
    node.from.length > 0 ? fromClause('FROM', node.from, r) : syntax.noFrom,
    conditionClause('WHERE', node.where, r),
    r.clause('GROUP BY', terms(node.groupBy, r)),
    conditionClause('HAVING', node.having, r),
    syntax.paging(node, r, usage),
    node.lock && syntax.lock(node.lock, r),
    syntax.addedText(node.texts, 'suffix', r),
  );
}

function compound(node: CompoundNode, r: Renderer, usage: QueryUsage): string {
  if (node.op !== 'UNION') r.require('intersect');
  const operator = r.syntax.setOperator(node.op, node.all);
  const arms = node.arms.map((arm) => (hasOwnTail(arm) ? r.nested(arm, usage) : r.statement(arm, usage)));
  return r.clauses(
    arms.reduce((all, arm) => r.clauses(all, operator, arm)),
    r.syntax.paging(node, r, usage),
    r.syntax.addedText(node.extras.texts, 'suffix', r),
  );
}

function join(node: JoinNode, r: Renderer): string {
  if (node.join === 'FULL') r.require('fullJoin');
  if (node.join === 'RIGHT') r.require('rightJoin');
  const keyword = node.join === 'INNER' ? 'JOIN' : node.join === 'CROSS' ? 'CROSS JOIN' : `${node.join} OUTER JOIN`;
  const left = r.from(node.left);
  return r.clauses(left, words(keyword, r.from(node.right), node.on && `ON ${r.condition(node.on)}`));
}

/** The standard form of queries and of what stands in FROM. */
export const querySyntax = {
  query,
  compound,
  join,
  aliasKeyword: ' AS ',
  noFrom: '',
  table: (node, r) => {
    const table = r.qualified(node.name, node.schema);
    return r.sourceName(node) === r.name(node.name) ? table : aliased(table, node, r);
  },
  alias: (node, r) => {
    const { of, sample } = node;
    const text = aliased(of.kind === 'table' ? r.qualified(of.name, of.schema) : r.sourceName(of), node, r);
    if (sample === undefined) return text;
    r.require('tableSample');
    return `${text} TABLESAMPLE ${r.expr(sample)}`;
  },
  cte: (node, r) => r.sourceName(node),
  subquery: (node, r) => {
    if (node.lateral) r.require('lateral');
    return aliased(`${node.lateral ? 'LATERAL ' : ''}${r.nested(node.query, 'table')}`, node, r);
  },
  tableFunction: (node, r) => {
    r.require('tableFunction');
    if (node.ordinality) r.require('ordinality');
    if (node.columns.length === 0) r.require('columnValued');
    const text = aliased(
      words(node.lateral && 'LATERAL', r.expr(node.call), node.ordinality && 'WITH ORDINALITY'),
      node,
      r,
    );
    if (node.derived === undefined) return text;
    r.require('derivedColumns');
    const columns = node.columns.map(({ name, type }) =>
      words(r.alias(name), node.derived === 'types' && r.type(type)),
    );
    return `${text}(${columns.join(', ')})`;
  },
  values: (node, r) => {
    const names = node.columns.map((column) => r.alias(column.name));
    return `${aliased(`(${r.rows(node.rows, node.columns, 'table')})`, node, r)} (${names.join(', ')})`;
  },
  rawSource: (node, r) => r.expr(node.text),
  rows: (form) => valuesList(cellsOf(form)),
  hinted: (text, _source, hints, r) => {
    if (hints.length === 0) return text;
    r.require('tableHint');
    return `${text} ${hints.join(' ')}`;
  },
  output: ({ expr, name }, r, usage) => {
    const text = r.expr(expr);
    if (expr.kind === 'raw' && /(?:^|\.)\s*\*\s*$/.test(expr.parts.at(-1) as string)) return text;
    const ownName =
      expr.kind === 'column' || expr.kind === 'field'
        ? expr.name
        : expr.kind === 'record'
          ? expr.source.name
          : undefined;
    return ownName === name && usage !== 'table' ? text : `${text} AS ${r.alias(name)}`;
  },
  selectHead: (node, r) =>
    words(
      'SELECT',
      node.texts.length > 0 && words(statementHints(node.texts, r), r.syntax.addedText(node.texts, 'prefix', r)),
      node.distinctOn.length > 0
        ? `DISTINCT ON (${terms(node.distinctOn, r).join(', ')})`
        : node.distinct && 'DISTINCT',
    ),
  paging: ({ orderBy, limit, offset }, r) =>
    r.clauses(
      r.clause('ORDER BY', terms(orderBy, r)),
      words(
        limit && `LIMIT ${r.beside(limit, TYPES.WHOLE, PRECEDENCE.ATOM)}`,
        offset && `OFFSET ${r.beside(offset, TYPES.WHOLE, PRECEDENCE.ATOM)}`,
      ),
    ),
  lock: ({ share, of, wait }, r) => {
    r.require('lock');
    if (of.length > 0 || wait) r.require('lockOptions');
    return words(
      share ? 'FOR SHARE' : 'FOR UPDATE',
      of.length > 0 && `OF ${of.map((source) => r.sourceName(source)).join(', ')}`,
      wait,
    );
  },
  setOperator: (op, all) => (all ? `${op} ALL` : op),
  ctePlace: () => 'start',
  withHead: (recursive) => (recursive ? 'WITH RECURSIVE' : 'WITH'),
  cteDefinition: (node, r) => {
    const { materialized, query: body } = node;
    if (materialized !== undefined) r.require('materialized');
    if (node.recursive) r.require('recursiveCte');
    if ('table' in body) r.require('writeInCte');
    // Raw SQL may call its columns anything, so it gets its declared names here.
    const names =
      node.recursive || body.kind === 'raw' ? resultColumns(body).map((column) => r.alias(column.name)) : [];
    const hint = materialized !== undefined && (materialized ? 'MATERIALIZED' : 'NOT MATERIALIZED');
    return words(
      r.sourceName(node) + (names.length > 0 ? `(${names.join(', ')})` : ''),
      'AS',
      hint,
      r.nested(body, 'table'),
    );
  },
  addedText: (texts, place, r) =>
    texts.length === 0
      ? ''
      : texts
          .filter((added) => added.place === place)
          .map((added) => r.expr(added.text))
          .join(' '),
} satisfies Partial<Syntax>;
