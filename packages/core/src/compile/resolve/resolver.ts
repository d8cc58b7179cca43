import type { Dialect } from '../../contracts/dialect.js';
import type { Capabilities } from '../../contracts/syntax.js';
import { CompileError } from '../../errors.js';
import { describeColumn, describeSource, type ResultColumn, resultColumns } from '../../tree/columns.js';
import { tooDeep, type ValueNode } from '../../tree/key.js';
import { literalNode, NONE } from '../../tree/make.js';
import type {
  BinaryNode,
  BindNode,
  CteNode,
  CustomNode,
  Expr,
  Node,
  ParamNode,
  RawNode,
  ResolvedWrite,
  ScalarNode,
  Source,
  Statement,
  TableFunctionNode,
  TableNode,
} from '../../tree/nodes.js';
import { Budget, HEAVY_PART } from '../../tree/size.js';
import { flatten, isSource, leftSpine, mapChildren } from '../../tree/walk.js';
import type { SqlType } from '../../types/sql-type.js';
import { checkCall, checkUnquoted } from './checks/calls.js';
import { checkKinds, checkOperator } from './checks/kinds.js';
import { type Generator, type Params, type ResolveContext, type Scope, withScope } from './context.js';
import { type CteCollector, cteCollector, type ResolvedCte } from './ctes.js';
import { resolveInsert } from './insert.js';
import type { LooseParams, NamedBind } from './loose-params.js';
import type { ResolvableMerge } from './merge.js';
import { type Outcome, planOutcome } from './outcome.js';
import { resolveCompound, resolveSelect } from './select.js';
import { resolveChange } from './update-delete.js';

/** A construct may expand to another; more than this is one that expands to itself. */
const MAX_EXPANSIONS = 50;

function fillSlot(slot: number, compute: () => unknown): Generator {
  return (values) => {
    values[slot] = compute();
  };
}

/** A function in FROM that may be another kind of source once its call has a dialect's form, as `series` is. */
export interface ReplaceableFunction extends TableFunctionNode {
  readonly replace?: (resolved: TableFunctionNode) => Source | undefined;
}

/** How a tree is resolved. */
export interface ResolveOptions {
  readonly params?: Params | undefined;
  /** Write every value into the SQL. */
  readonly literalBinds?: boolean | undefined;
  /** The SQL is for the database to store. */
  readonly stored?: boolean;
}

/** Settles all that depends on a node's surroundings, takes the values out, and applies the dialect's rewrites. */
export class Resolver implements ResolveContext {
  readonly require: Capabilities['require'];
  readonly refuse: Capabilities['refuse'];
  readonly dialect: Dialect;
  readonly params: Params | undefined;
  readonly lenient: boolean;
  readonly stored: boolean;
  readonly paramNames = new Set<string>();
  readonly generators: Generator[] = [];
  readonly warnings: string[] = [];
  readonly doubts = new Set<string>();
  /** Every FROM element that has a name of its own. */
  readonly namedSources = new Set<Source>();
  /** The table that an INSERT fills. */
  filled: TableNode | undefined = undefined;
  ctes: readonly ResolvedCte[] = NONE;
  loose: LooseParams | undefined = undefined;
  outcome: Outcome | undefined = undefined;
  scope: Scope | undefined = undefined;

  readonly #literalBinds: boolean;
  readonly #budget = new Budget();
  readonly #slots = new Map<Node, number>();
  readonly #paramsByBind = new Map<BindNode, ParamNode>();
  /** The arguments of the constructs that are being expanded, which are resolved already. */
  #finished: ReadonlySet<Node> | undefined = undefined;
  #collector: CteCollector | undefined = undefined;
  #outermost: Statement | undefined = undefined;
  #outermostColumns: readonly ResultColumn[] | undefined = undefined;
  #slotCount: number;
  #inSchema = false;
  #expansions = 0;

  constructor(dialect: Dialect, valueNodes: readonly ValueNode[], options: ResolveOptions) {
    this.dialect = dialect;
    ({ require: this.require, refuse: this.refuse } = dialect.capabilities);
    this.params = options.params;
    this.lenient = dialect.name === 'generic';
    this.stored = options.stored === true;
    this.#literalBinds = options.literalBinds === true;
    this.#slotCount = valueNodes.length;
    for (let i = 0; i < valueNodes.length; i++) this.#slots.set(valueNodes[i] as Node, i);
  }

  rewrite<N extends Node>(node: N): never {
    let current: Node = node;
    for (const rewrite of this.dialect.rewritesByKind.get(node.kind) ?? NONE) {
      current = rewrite(current, this) ?? current;
      if (current.kind !== node.kind) break;
    }
    return current as never;
  }

  /** Resolves a whole statement, and then its CTEs. */
  root(node: Statement): Statement {
    this.#outermost = node;
    let root: Statement;
    if (node.kind === 'insert' || node.kind === 'update' || node.kind === 'delete') {
      const resolved = this.clauses(node, false, true) as ResolvedWrite;
      const { write, outcome } = planOutcome(node, resolved, this);
      this.outcome = outcome;
      root = this.rewrite<ResolvedWrite>(write);
    } else root = this.statement(node, false);
    this.finishCtes();
    for (const rewrite of this.dialect.rewritesByKind.get('root') ?? NONE)
      root = (rewrite(root, this) ?? root) as Statement;
    return root;
  }

  finishCtes(): void {
    const collector = this.#collector;
    if (collector === undefined) return;
    this.ctes = withScope(this, undefined, collector.finish);
    for (const source of this.namedSources) {
      const isHidden =
        source.kind === 'table' &&
        source.schema === undefined &&
        this.ctes.some(({ node }) => node.name === source.name);
      if (isHidden)
        throw new CompileError(
          `The CTE "${source.name}" hides the table of that name, which the statement uses too. Rename it.`,
        );
    }
  }

  statement(node: Statement, correlates: boolean): Statement {
    this.#budget.spend(HEAVY_PART);
    const resolved = this.clauses(node, correlates, false);
    return resolved === node || resolved.kind === 'raw' ? resolved : this.rewrite(resolved);
  }

  source(node: Source, before: readonly Source[]): Source {
    if (node.name !== undefined) this.namedSources.add(node);
    const leftOnly: Scope = { sources: before, parent: this.scope?.parent, open: this.scope?.open === true };
    switch (node.kind) {
      case 'cte':
        this.useCte(node);
        return node;
      case 'alias':
        this.source(node.of, NONE);
        return node.sample === undefined ? node : { ...node, sample: this.expr(node.sample) };
      case 'subquery': {
        const query = withScope(this, node.lateral ? leftOnly : leftOnly.parent, () =>
          this.statement(node.query, node.lateral),
        );
        return this.rewrite({ ...node, query });
      }
      case 'tableFunction': {
        const resolved: ReplaceableFunction = { ...node, call: withScope(this, leftOnly, () => this.expr(node.call)) };
        return resolved.replace?.(resolved) ?? this.rewrite(resolved);
      }
      case 'values': {
        const { rows } = node;
        if (rows.kind !== 'plainRows') return { ...node, rows: this.#children(rows) };
        return { ...node, rows: { kind: 'paramRows', slot: this.slotOf(rows), fallbacks: NONE } };
      }
      case 'rawSource':
        return { ...node, text: this.expr(node.text) };
      default:
        return node;
    }
  }

  columnsOf(node: Statement): readonly ResultColumn[] {
    if (node !== this.#outermost) return resultColumns(node);
    this.#outermostColumns ??= resultColumns(node);
    return this.#outermostColumns;
  }

  useCte(node: CteNode): void {
    this.#collector ??= cteCollector((query) => this.statement(query, false));
    this.#collector.use(node);
  }

  optional(node: Expr | undefined): Expr | undefined {
    return node && this.expr(node);
  }

  exprs(nodes: readonly Expr[]): readonly Expr[] {
    return nodes.length === 0 ? nodes : nodes.map((node) => this.expr(node));
  }

  expr(node: Expr): Expr {
    this.#budget.spend();
    if (this.#finished?.has(node)) return node;
    if (this.#checksKinds) checkKinds(node);
    switch (node.kind) {
      case 'column':
        if (node.source !== undefined) this.#checkInScope(node.source, node);
        return node;
      case 'record':
        this.#checkInScope(node.source, node);
        return node;
      case 'bind':
        return this.#param(node, false);
      case 'binary':
        return this.#binary(node);
      case 'logical':
        return this.rewrite({ kind: 'logical', op: node.op, items: this.exprs(flatten(node)), type: node.type });
      case 'in': {
        const operand = this.expr(node.operand);
        const { list } = node;
        const resolved =
          list.kind === 'bind'
            ? this.#param(list, true)
            : list.kind === 'scalar'
              ? this.#scalar(list, node.operand)
              : this.expr(list);
        return this.rewrite({ ...node, operand, list: resolved });
      }
      case 'label':
        return this.expr(node.operand);
      case 'labelRef':
        throw new CompileError(
          `A name like "${node.name}" works only in orderBy and groupBy. Pass the expression itself.`,
        );
      case 'scalar':
        return this.#scalar(node, undefined);
      case 'raw':
        return this.#raw(node);
      case 'custom':
        return this.#custom(node);
      case 'func':
        if (!this.lenient) checkCall(node, this);
        return this.rewrite(this.#children(node));
      default:
        return this.rewrite(this.#children(node));
    }
  }

  schemaExpr(node: Expr): Expr {
    return this.exprIn(true, node);
  }

  generated(compute: () => unknown, type: SqlType, name: string): ParamNode {
    const slot = this.#slotCount++;
    this.generators.push(fillSlot(slot, compute));
    return { ...literalNode(undefined, type), name, exact: true, label: name, slot, inline: this.#literalBinds };
  }

  retyped(node: BindNode, type: SqlType): BindNode {
    const copy = { ...node, type: type.relaxed };
    if (!this.#inSchema) this.#slots.set(copy, this.slotOf(node));
    return copy;
  }

  slotOf(node: Node): number {
    const slot = this.#slots.get(node);
    // Guessing here would give one run the values of another.
    if (slot === undefined)
      throw new CompileError('A construct cannot hold rows of its own. Pass them in as an argument.');
    return slot;
  }

  /** The form of a construct is written for one database, and may use whatever that allows. */
  get #checksKinds(): boolean {
    return !this.lenient && this.#expansions === 0;
  }

  /** Resolves the clauses of a statement. The dialect's rewrites of the whole come after that. */
  protected clauses(node: Statement, correlates: boolean, isRoot: boolean): Statement {
    switch (node.kind) {
      case 'select':
        return resolveSelect(node, this, correlates);
      case 'compound':
        return resolveCompound(node, this, correlates);
      case 'insert':
        this.filled ??= node.table;
        return resolveInsert(node, this, isRoot);
      case 'update':
      case 'delete':
        return resolveChange(node, this, isRoot);
      case 'merge':
        return (node as ResolvableMerge).resolve(node, this);
      case 'raw':
        return withScope(this, undefined, () => this.#raw(node));
      default:
        return node;
    }
  }

  protected exprIn(inSchema: boolean, node: Expr): Expr {
    const wasInSchema = this.#inSchema;
    this.#inSchema = inSchema;
    const resolved = this.expr(node);
    this.#inSchema = wasInSchema;
    return resolved;
  }

  #children<N extends Node>(node: N): N {
    return mapChildren(node, (child) =>
      child.kind === 'window' ? this.rewrite(this.#children(child)) : this.expr(child as Expr),
    );
  }

  #param(node: BindNode, isList: boolean): ParamNode {
    const known = this.#inSchema || isList ? undefined : this.#paramsByBind.get(node);
    if (known !== undefined) return known;
    const { name } = node;
    const isNamed = node.role !== 'value';
    let { type } = node;
    if (isNamed) this.paramNames.add(name);
    if (node.role === 'loose') {
      this.loose ??= (node as NamedBind).looseParams?.();
      type = this.loose?.add(node, isList, this.params) ?? type;
    }
    const param: ParamNode = {
      kind: 'param',
      type,
      name,
      exact: isNamed,
      label: name,
      slot: this.#inSchema ? -1 : this.slotOf(node),
      param: isNamed ? name : undefined,
      constant: this.#inSchema ? node.value : undefined,
      inline: node.inline || this.#literalBinds,
    };
    if (!this.#inSchema && !isList) this.#paramsByBind.set(node, param);
    return param;
  }

  #binary(node: BinaryNode): Expr {
    const spine = node.left.kind === 'binary' && this.#finished === undefined ? leftSpine(node) : [node];
    let left = this.expr((spine[0] as BinaryNode).left);
    for (const link of spine) {
      if (this.#checksKinds) checkOperator(link);
      const { op, right, type, verbatim } = link;
      left = this.rewrite({ kind: 'binary', op, left, right: this.expr(right), type, verbatim });
    }
    return left;
  }

  /** `beside` is the left side of an IN. */
  #scalar(node: ScalarNode, beside: Expr | undefined): Expr {
    const wanted = beside?.kind === 'tuple' ? beside.items.length : beside && 1;
    const width = wanted === undefined ? 0 : resultColumns(node.query).length;
    if (width > 0 && width !== wanted && !this.lenient) {
      throw new CompileError(`IN compares ${wanted} column(s) with a subquery that selects ${width}. They must match.`);
    }
    return this.rewrite({ ...node, query: this.statement(node.query, true) });
  }

  #raw(node: RawNode): RawNode {
    if (node.values.length === 0) return node;
    if (!this.lenient) checkUnquoted(node);
    const own = node.values.filter(isSource);
    const scope =
      own.length === 0 || this.scope === undefined ? this.scope : { sources: own, parent: this.scope, open: true };
    return withScope(this, scope, () => ({
      ...node,
      values: node.values.map((value) => (isSource(value) ? this.source(value, NONE) : this.expr(value))),
    }));
  }

  #custom(node: CustomNode): Expr {
    const args = this.exprs(node.args);
    if (++this.#expansions > MAX_EXPANSIONS) throw tooDeep();
    const outer = this.#finished;
    this.#finished = new Set([...(outer ?? NONE), ...args]);
    const operand = this.schemaExpr(node.expand(args, this.dialect));
    this.#finished = outer;
    this.#expansions--;
    return { kind: 'typed', operand, type: node.type };
  }

  #checkInScope(source: Source, node: Expr): void {
    if (this.scope === undefined || this.lenient || source.kind === 'excluded') return;
    const nameOf = ({ name }: Source): string | undefined =>
      this.dialect.definition.limits.namesIgnoreCase ? name?.toLowerCase() : name;
    for (let scope: Scope | undefined = this.scope; scope !== undefined; scope = scope.parent) {
      let isHidden = false;
      for (const other of scope.sources) {
        if (other.id === source.id || other.kind === 'rawSource') return;
        isHidden ||=
          other.name !== undefined &&
          nameOf(other) === nameOf(source) &&
          (other.kind !== 'table' || source.kind !== 'table');
      }
      if (isHidden)
        throw new CompileError(
          `Two different tables or subqueries are named ${describeSource(source)}, and one hides the other. Rename one.`,
        );
    }
    const what = node.kind === 'column' ? describeColumn(node) : 'A row';
    throw new CompileError(
      `${what} is used where ${describeSource(source)} is not in FROM. Join it, or use a subquery.`,
    );
  }
}
