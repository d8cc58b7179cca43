import { CompileError } from '../../errors.js';
import { describeSource } from '../../tree/columns.js';
import type { CteNode, Statement } from '../../tree/nodes.js';

/** A resolved CTE, and the ids of those that it reads. */
export interface ResolvedCte {
  readonly node: CteNode;
  readonly uses: ReadonlySet<number>;
}

function extendsCte(node: CteNode, earlier: CteNode): boolean {
  for (let link: CteNode | undefined = node; link !== undefined; link = link.previous)
    if (link === earlier) return true;
  return false;
}

/** Gathers the CTEs that a statement uses, wherever it does. */
export class CteCollector {
  readonly #latest = new Map<number, CteNode>();
  readonly #pending: CteNode[] = [];
  readonly #resolved = new Map<number, ResolvedCte>();
  #uses = new Set<number>();

  use(node: CteNode): void {
    this.#uses.add(node.id);
    const known = this.#latest.get(node.id);
    if (known !== undefined && extendsCte(known, node)) return;
    const namesake = known ?? (node.name && [...this.#latest.values()].find((other) => other.name === node.name));
    if (namesake && !extendsCte(node, namesake)) {
      throw new CompileError(
        `Two different CTEs are named ${describeSource(node)}. Use one object twice, or rename one.`,
      );
    }
    this.#latest.set(node.id, node);
    this.#pending.push(node);
  }

  /** Resolves the CTEs, and those that they use in turn. Each comes after all that it reads. */
  finish(resolve: (query: Statement) => Statement): ResolvedCte[] {
    for (let node = this.#pending.shift(); node !== undefined; node = this.#pending.shift()) {
      if (this.#latest.get(node.id) !== node) continue;
      const uses = new Set<number>();
      this.#uses = uses;
      const query = resolve(node.query);
      const recursive = uses.delete(node.id) || node.recursive;
      this.#resolved.set(node.id, { node: { ...node, query, recursive, previous: undefined }, uses });
    }
    this.#uses = new Set();
    const unplaced = new Map(this.#resolved);
    const ordered: ResolvedCte[] = [];
    const place = (id: number): void => {
      const cte = unplaced.get(id);
      if (cte === undefined) return;
      unplaced.delete(id);
      cte.uses.forEach(place);
      ordered.push(cte);
    };
    for (const id of this.#latest.keys()) place(id);
    return ordered;
  }
}
