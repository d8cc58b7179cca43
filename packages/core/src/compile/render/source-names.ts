import type { Renderer } from '../../contracts/syntax.js';
import { Names } from '../../tree/columns.js';
import type { Source, TableNode } from '../../tree/nodes.js';
import type { ResolvedCte } from '../resolve/ctes.js';

/** The FROM elements of a statement that have names of their own. */
export interface NamedSources {
  readonly ctes: readonly ResolvedCte[];
  readonly namedSources: ReadonlySet<Source>;
  /** The table that an INSERT fills. */
  readonly filled: TableNode | undefined;
}

/** What one statement calls its FROM elements: their own names where it can, else names that nothing else has. */
export function sourceNamer({ ctes, namedSources, filled }: NamedSources, r: Renderer): (source: Source) => string {
  const chosen = new Map<number, string>();
  let taken: Names | undefined;

  /** Of tables with one name in several schemas, the first keeps the name. That of an INSERT cannot take another. */
  const keepsName = ({ name, schema }: TableNode): boolean => {
    if (filled?.name === name) return filled.schema === schema;
    for (const other of namedSources) {
      if (other.kind === 'table' && other.name === name) return other.schema === schema;
    }
    return true;
  };

  const choose = (source: Source): string => {
    if (source.kind === 'excluded') return 'excluded';
    if (source.kind === 'table' && keepsName(source)) return r.name(source.name);
    if (source.kind !== 'table' && source.name !== undefined) return r.alias(source.name);
    if (taken === undefined) {
      taken = new Names(true);
      for (const name of new Set([...namedSources, ...ctes.map(({ node }) => node)].map((other) => other.name))) {
        if (name !== undefined) taken.claim(name);
      }
    }
    return r.alias(taken.numbered((source.kind === 'alias' ? source.of.name : source.name) ?? 'anon'));
  };

  return (source) => {
    if (!chosen.has(source.id)) chosen.set(source.id, choose(source));
    return chosen.get(source.id) as string;
  };
}
