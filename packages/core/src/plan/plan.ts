import { isInObject, markObjects } from '../compile/nested/objects.js';
import { originOfRows, pageBeforeNesting } from '../compile/nested/rows.js';
import type { Hole, Input } from '../compile/render/holes.js';
import { type RenderOptions, TextRenderer } from '../compile/render/renderer.js';
import type { Generator } from '../compile/resolve/context.js';
import type { LooseParams } from '../compile/resolve/loose-params.js';
import type { Outcome } from '../compile/resolve/outcome.js';
import { type ResolveOptions, Resolver } from '../compile/resolve/resolver.js';
import { scopingOf } from '../compile/scopes/hook.js';
import type { Dialect } from '../contracts/dialect.js';
import type { Command } from '../contracts/driver.js';
import { describeColumn, type ResultColumn, type ResultObject, resultColumns } from '../tree/columns.js';
import type { ValueNode } from '../tree/key.js';
import { checkNotNested, NESTED_ROWS } from '../tree/nesting.js';
import type { Expr, Node, ScalarNode, Statement } from '../tree/nodes.js';
import type { SqlType } from '../types/sql-type.js';

/** Where one argument comes from. */
export interface Feed {
  readonly input: Input;
  /** The item of a list or the row, or -1. */
  readonly index: number;
  /** Set when the argument is made from all the items. */
  readonly packing: { readonly inputs: readonly Input[]; readonly pack: (fields: unknown[][]) => unknown } | undefined;
}

/** A plan with its lists, rows, literals and schemas filled in. */
export interface Expansion extends Command {
  readonly feeds: readonly Feed[];
  /** Set when a value other than a whole number is in the text, which must then stay out of logs. */
  readonly holdsValues: boolean;
}

/** One column of a plan's rows. */
export interface PlanColumn {
  readonly key: string;
  readonly name: string;
  readonly type: SqlType;
  /** The nested objects around it, outermost first. */
  readonly objects?: readonly ResultObject[] | undefined;
  /** Set when it holds nested rows. */
  readonly rows?: { readonly form: ScalarNode['nests']; readonly columns: readonly PlanColumn[] } | undefined;
  /** What a warning calls it, if it is a column of a FROM element and not computed. */
  readonly stored?: string | undefined;
}

/** All that is needed to run any statement of one shape. It holds none of a statement's values. */
export interface Plan {
  readonly dialect: Dialect;
  /** The SQL with markers for the holes. */
  readonly text: string;
  readonly holes: readonly Hole[];
  /** The holes that change the text. */
  readonly late: readonly Hole[];
  readonly intent: Command['intent'];
  readonly notes: Command['notes'];
  readonly resultTypes: Command['resultTypes'];
  /** The columns that the user asked for; `undefined` for raw SQL that declares none. */
  readonly columns: readonly PlanColumn[] | undefined;
  readonly outcome: Outcome | undefined;
  readonly paramNames: ReadonlySet<string>;
  readonly loose: LooseParams | undefined;
  readonly generators: readonly Generator[];
  /** The cartesian products. */
  readonly warnings: readonly string[];
  /** Where the statement may not mean what it does; `undefined` if nowhere. */
  readonly doubts: ReadonlySet<string> | undefined;
  /** The expansion that the last run used, and what it was for. */
  last: Expansion | undefined;
  lastKey: number | string;
  /** Earlier expansions, by the lengths of their lists. */
  expansions: Map<number | string, Expansion> | undefined;
  /** The engine's row decoder. */
  reader: unknown;
}

/** How a plan is made. */
export interface PlanOptions extends ResolveOptions, RenderOptions {}

const STATEMENT_KINDS = new Set(['select', 'compound', 'raw', 'insert', 'update', 'delete', 'merge']);

function planColumns(columns: readonly ResultColumn[]): PlanColumn[] {
  return columns.map(({ key, name, type, objects, expr }) => {
    const origin = type === NESTED_ROWS ? originOfRows(expr) : undefined;
    return {
      key,
      name,
      type,
      objects,
      rows: origin && { form: origin.nests, columns: planColumns(markObjects(origin.query).columns) },
      stored: expr.kind === 'column' && expr.source ? describeColumn(expr) : undefined,
    };
  });
}

/** Resolves, rewrites and renders a tree. `valueNodes` are those that the key walk found in it. */
export function buildPlan(node: Node, valueNodes: readonly ValueNode[], dialect: Dialect, options: PlanOptions): Plan {
  const marked =
    node.kind === 'compound' || (node.kind === 'select' && node.items.some(isInObject)) ? markObjects(node) : undefined;
  const statement = marked?.node ?? (STATEMENT_KINDS.has(node.kind) ? (node as Statement) : undefined);
  const Resolving = (statement && scopingOf(statement)?.Resolver) ?? Resolver;
  const resolver = new Resolving(dialect, valueNodes, options);
  const resolved = statement === undefined ? resolver.expr(node as Expr) : resolver.root(statement);
  if (statement === undefined) resolver.finishCtes();
  // What is packed is no stored format.
  if (node.kind === 'insert' && node.source && 'extras' in node.source) checkNotNested(resultColumns(node.source));
  const renderer = new TextRenderer(dialect, resolver, options);
  const text =
    statement === undefined
      ? renderer.clauses(renderer.withClause('start'), renderer.expr(resolved as Expr))
      : renderer.root(pageBeforeNesting(resolved as Statement), options.stored ? 'table' : 'root');

  const returned = statement && (statement.kind !== 'raw' || statement.columns) && resolver.columnsOf(statement);
  const columns = returned && planColumns(marked?.columns ?? returned);
  const { outcome } = resolver;
  const types = returned?.map((column) => column.type);
  for (const { from, type } of outcome ? [...(outcome.defaults ?? []), ...(outcome.primaryKey ?? [])] : []) {
    if (typeof from === 'number' && types !== undefined) types[from] = type;
  }
  const writes = 'table' in node || resolver.ctes.some((cte) => 'table' in cte.node.query);
  return planText(text, resolver, renderer, {
    intent: node.kind === 'raw' ? 'raw' : writes ? 'write' : 'query',
    resultTypes: node.kind === 'raw' ? undefined : types?.map((type) => type.on(dialect.name)),
    columns,
  });
}

/** The plan of rendered text. */
export function planText(
  text: string,
  resolver: Resolver,
  renderer: TextRenderer,
  result?: Pick<Plan, 'intent' | 'resultTypes' | 'columns'>,
): Plan {
  return {
    dialect: resolver.dialect,
    text,
    holes: renderer.holes,
    late: renderer.holes.filter((hole) => hole.kind !== 'value'),
    intent: result?.intent ?? 'raw',
    notes: renderer.notes,
    resultTypes: result?.resultTypes,
    columns: result?.columns,
    outcome: resolver.outcome,
    paramNames: resolver.paramNames,
    loose: resolver.loose,
    generators: resolver.generators,
    warnings: resolver.warnings,
    doubts: resolver.doubts.size === 0 ? undefined : resolver.doubts,
    last: undefined,
    lastKey: 0,
    expansions: undefined,
    reader: undefined,
  };
}
