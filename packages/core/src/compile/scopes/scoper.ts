import { CompileError } from '../../errors.js';
import { describeSource } from '../../tree/columns.js';
import type { CteNode, Expr, RawNode, Source, Statement, TableNode } from '../../tree/nodes.js';
import { allSourcesIn } from '../../tree/walk.js';
import { collectSources, isVisible } from '../resolve/from.js';
import { Resolver } from '../resolve/resolver.js';
import { type ScopeContext, type Scoping, scopingOf } from './hook.js';
import { scopeQuery } from './reads.js';
import { Rules, tableOf } from './rules.js';
import { fillWrite, scopeWrite } from './writes.js';

/** A statement with these scopes. */
export function withScoping(node: Statement, scoping: Scoping): Statement {
  const adding = <Holder extends object>(holder: Holder): Holder => ({ scoping, ...holder });
  return 'extras' in node ? { ...node, extras: adding(node.extras) } : adding(node);
}

function withoutScoping(node: Statement): Statement {
  const { scoping: _, ...own } = ('extras' in node ? node.extras : node) as { scoping?: Scoping };
  return ('extras' in node ? { ...node, extras: own } : own) as Statement;
}

/** The FROM elements of a resolved statement that get their conditions. */
function ownSources(node: Statement): readonly Source[] {
  if (node.kind === 'query') return allSourcesIn(node.from);
  if (node.kind === 'mergeInto') return [node.table, node.using];
  return node.kind === 'updateRows' || node.kind === 'deleteRows' ? [node.table, ...node.from] : [];
}

function inRawSql(source: Source): CompileError {
  return new CompileError(
    `Raw SQL names ${describeSource(source)}, whose scope cannot be applied there. Put a select of the table in its place, or use an executor without that scope.`,
  );
}

/** Resolves a statement with its scopes. It hears of each use of a table or CTE, so that none can slip through. */
export class ScopedResolver extends Resolver implements ScopeContext {
  #rules!: Rules;
  /** The scoped tables that the statement at hand has used, outside the statements inside it. */
  #uses: TableNode[] = [];

  override root(node: Statement): Statement {
    this.#rules = new Rules((scopingOf(node) as Scoping).rules, this);
    return super.root(withoutScoping(node));
  }

  override source(node: Source, before: readonly Source[]): Source {
    if (node.kind === 'table' && this.#rules.of(node).length > 0) this.#uses.push(node);
    return super.source(node, before);
  }

  override useCte(node: CteNode): void {
    this.#rules.noteCte(node);
    super.useCte(node);
  }

  runExpr(node: Expr): Expr {
    return this.exprIn(false, node);
  }

  protected override clauses(node: Statement, correlates: boolean, isRoot: boolean): Statement {
    if (node.kind === 'raw') this.#checkRaw(node);
    const outer = this.#uses;
    const uses: TableNode[] = [];
    this.#uses = uses;
    const resolved = super.clauses(fillWrite(node, this.#rules), correlates, isRoot);
    for (const source of ownSources(resolved)) {
      const place = uses.indexOf(tableOf(source) as TableNode);
      if (place >= 0) uses.splice(place, 1);
    }
    let scoped = resolved;
    if (resolved.kind === 'query') scoped = scopeQuery(resolved, this.#rules);
    else if ('table' in resolved) scoped = scopeWrite(resolved, this.#rules);
    if (uses[0] !== undefined) throw inRawSql(uses[0]);
    this.#uses = outer;
    return scoped;
  }

  /** Unless an enclosing statement has a column's table, the text itself must name it. */
  #checkRaw(node: RawNode): void {
    for (const source of collectSources(node, [])) {
      if (this.#rules.of(source).length > 0 && !isVisible(source, this.scope, true)) throw inRawSql(source);
    }
  }
}
