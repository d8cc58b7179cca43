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
export interface CteCollector {
  use(node: CteNode): void;
  /** Resolves the CTEs, and those that they use in turn. Each comes after all that it reads. */
  finish(): ResolvedCte[];
}

export function cteCollector(resolve: (query: Statement) => Statement): CteCollector {
  const latest = new Map<number, CteNode>();
  const pending: CteNode[] = [];
  const resolved = new Map<number, ResolvedCte>();
  let uses = new Set<number>();
  return {
    use(node) {
      uses.add(node.id);
      const known = latest.get(node.id);
      if (known !== undefined && extendsCte(known, node)) return;
      const namesake = known ?? (node.name && [...latest.values()].find((other) => other.name === node.name));
      if (namesake && !extendsCte(node, namesake)) {
        throw new CompileError(
          `Two different CTEs are named ${describeSource(node)}. Use one object twice, or rename one.`,
        );
      }
      latest.set(node.id, node);
      pending.push(node);
    },
    finish() {
      for (let node = pending.shift(); node !== undefined; node = pending.shift()) {
        if (latest.get(node.id) !== node) continue;
        uses = new Set();
        const query = resolve(node.query);
        const recursive = uses.delete(node.id) || node.recursive;
        resolved.set(node.id, { node: { ...node, query, recursive, previous: undefined }, uses });
      }
      uses = new Set();
      const unplaced = new Map(resolved);
      const ordered: ResolvedCte[] = [];
      const place = (id: number): void => {
        const cte = unplaced.get(id);
        if (cte === undefined) return;
        unplaced.delete(id);
        cte.uses.forEach(place);
        ordered.push(cte);
      };
      for (const id of latest.keys()) place(id);
      return ordered;
    },
  };
}
