import { CompileError } from '../../errors.js';
import { columnsOf, describeColumn, describeSource, resultColumns } from '../../tree/columns.js';
import { binaryNode, logicalNode } from '../../tree/make.js';
import type { ColumnNode, Expr, FromItem, Source, Statement, TableForeignKey, TableNode } from '../../tree/nodes.js';
import { Budget, HEAVY_PART } from '../../tree/size.js';
import { allSourcesIn } from '../../tree/walk.js';

/** One way to join: pairs of a referenced and a referring column. */
export type Link = readonly (readonly [target: ColumnNode, column: ColumnNode])[];

/** A table's column, and the chain of FROM elements through which it is seen. */
interface Origin {
  readonly column: ColumnNode;
  readonly path: string;
}

function originsInQuery(query: Statement, index: number, budget: Budget): Origin[] {
  budget.spend(HEAVY_PART);
  if (query.kind === 'compound') return query.arms.flatMap((arm) => originsInQuery(arm, index, budget));
  const expr = resultColumns(query)[index]?.expr;
  return expr?.kind === 'column' ? originsOf(expr, budget) : [];
}

function originsOf(column: ColumnNode, budget: Budget): Origin[] {
  const { source } = column;
  if (source === undefined) return [];
  if (source.kind === 'table') return [{ column, path: '' }];
  const index = columnsOf(source).findIndex((other) => other.name === column.name);
  let origins: Origin[] = [];
  if (source.kind === 'alias') origins = originsOf(columnsOf(source.of)[index] as ColumnNode, budget);
  else if (source.kind === 'subquery' || source.kind === 'cte') origins = originsInQuery(source.query, index, budget);
  return origins.map((origin) => ({ column: origin.column, path: `${source.id}/${origin.path}` }));
}

/** A column of a FROM element, with one of its origins. */
interface Shown extends Origin {
  readonly as: ColumnNode;
}

function shownColumns(source: Source): Shown[] {
  return columnsOf(source).flatMap((as) => originsOf(as, new Budget()).map((origin) => ({ ...origin, as })));
}

/** Each set of columns that shows all of `origins` from one and the same table. */
function showings(shown: readonly Shown[], origins: readonly ColumnNode[]): ColumnNode[][] {
  const ways = origins.map((origin) => shown.filter(({ column }) => column === origin));
  const paths = new Set(ways[0]?.map(({ path }) => path));
  const sets = [...paths].map((path) => ways.map((way) => way.find((each) => each.path === path)?.as));
  return sets.filter((set): set is ColumnNode[] => !set.includes(undefined));
}

function declaredTargets(key: TableForeignKey): readonly ColumnNode[] {
  try {
    return key.targets();
  } catch {
    // A key to a table that is not declared cannot be the one that joins two that are.
    return [];
  }
}

/** The usual case, in which no column has to be traced. */
function linksOfTables(referring: TableNode, referenced: TableNode): Link[] {
  const links: Link[] = [];
  for (const key of referring.constraints) {
    if (key.type !== 'foreignKey') continue;
    const targets = declaredTargets(key);
    if (targets[0]?.source === referenced)
      links.push(targets.map((target, i) => [target, key.columns[i] as ColumnNode]));
  }
  return links;
}

function linksOneWay(referring: Source, referenced: Source): Link[] {
  if (referring.kind === 'table' && referenced.kind === 'table') return linksOfTables(referring, referenced);
  const [from, to] = [shownColumns(referring), shownColumns(referenced)];
  const tables = new Set(from.map(({ column }) => column.source as TableNode));
  const keys = [...tables].flatMap((table) => table.constraints.filter((key) => key.type === 'foreignKey'));
  return keys.flatMap((key) =>
    showings(from, key.columns).flatMap((columns) =>
      showings(to, declaredTargets(key)).map(
        (targets): Link => targets.map((target, i) => [target, columns[i] as ColumnNode]),
      ),
    ),
  );
}

const describeLink = (link: Link): string =>
  link.map(([target, column]) => `${describeColumn(column)} → ${describeColumn(target)}`).join(' and ');

/** The foreign keys between two FROM elements, seen through aliases, subqueries, CTEs and unions. */
export function linksBetween(left: Source, right: Source): Link[] {
  const links = linksOneWay(right, left).concat(linksOneWay(left, right));
  if (links.length < 2) return links;
  const identify = (link: Link): string =>
    link
      .flat()
      .map((column) => `${column.source?.id} ${column.name}`)
      .join();
  return [...new Map(links.map((link) => [identify(link), link])).values()];
}

/** The warning for a join by `link` that `others` could have made too. */
export function doubtLink(link: Link, others: readonly Link[], right: Source): string {
  return (
    `${describeSource(right)} is joined by ${describeLink(link)}, the key of the table that was joined last, ` +
    `but ${others.map(describeLink).join('; ')} could join it too. Pass the ON condition: .join(table, condition).`
  );
}

/** The ON of the one link; an error that lists the candidates if there are none or several. */
export function conditionOf(
  links: readonly Link[],
  left: readonly FromItem[],
  right: Source,
  wayOut = 'Pass the ON condition: .join(table, condition).',
): Expr {
  const [link] = links;
  if (link !== undefined && links.length === 1) {
    return logicalNode(
      'AND',
      link.map(([target, column]) => binaryNode('=', target, column)),
    );
  }
  const between = `${describeSource(right)} to ${allSourcesIn(left).map(describeSource).join(', ')}`;
  const problem =
    link === undefined
      ? `No foreign key joins ${between}.`
      : `Several foreign keys could join ${between}: ${links.map(describeLink).join('; ')}.`;
  throw new CompileError(`${problem} ${wayOut}`);
}
