import type { Domain, SqlType, TypeDetails } from '../../types/sql-type.js';
import { mapFormulas, mapNodes, mapType } from '../model/formulas.js';
import { keyOf, type Place, type State, samePlace, type TableState } from '../model/state.js';
import type { ChangeOf } from './change.js';

// Enums and domains have no place of their own in a state: they are there for as long as a column has them.

export type EnumState = NonNullable<TypeDetails['enum']>;

/** A type and all that it is built on, on any database, from the inside out. */
export function typesIn(type: SqlType): SqlType[] {
  const { item, domain, variants } = type.details;
  return [
    ...[item, domain?.base, ...Object.values(variants ?? {})].flatMap((each) => (each ? typesIn(each) : [])),
    type,
  ];
}

export const hasEnum = (type: SqlType, place: Place): boolean =>
  typesIn(type).some(({ details }) => details.enum !== undefined && samePlace(details.enum, place));

const hasDomain = (type: SqlType, place: Place): boolean =>
  typesIn(type).some(({ details }) => details.domain !== undefined && samePlace(details.domain, place));

/** Each use of an enum or a domain in a state, by its place. */
export function namedTypes<K extends 'enum' | 'domain'>(
  state: State,
  kind: K,
): Map<string, NonNullable<TypeDetails[K]>[]> {
  const found = new Map<string, NonNullable<TypeDetails[K]>[]>();
  for (const { columns } of state.tables.values()) {
    for (const { details } of columns.flatMap(({ type }) => typesIn(type))) {
      const named = details[kind];
      if (named) found.set(keyOf(named), [...(found.get(keyOf(named)) ?? []), named]);
    }
  }
  return found;
}

function mapTypes(
  state: State,
  has: (type: SqlType) => boolean,
  change: (type: SqlType) => SqlType,
  renames?: ReadonlyMap<string, string>,
): State {
  const renamed = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(renamed) : (renames?.get(value as string) ?? value);
  const inTable = (table: TableState): TableState =>
    mapFormulas(
      { ...table, columns: table.columns.map((column) => ({ ...column, type: mapType(column.type, change) })) },
      (formula) =>
        mapNodes(formula, (node) => {
          if (!has(node.type)) return node;
          const type = mapType(node.type, change);
          return node.kind === 'bind' ? { ...node, type, value: renamed(node.value) } : { ...node, type };
        }),
    );
  const tables = Array.from(
    state.tables,
    ([key, table]) => [key, table.columns.some(({ type }) => has(type)) ? inTable(table) : table] as const,
  );
  return { ...state, tables: new Map(tables) };
}

export function changeEnum(state: State, change: ChangeOf<'alterEnum' | 'renameEnum'>): State {
  const fields = change.op === 'alterEnum' ? { members: change.members } : change.to;
  return mapTypes(
    state,
    (type) => hasEnum(type, change.enum),
    (type) => {
      const own = type.details.enum;
      return own && samePlace(own, change.enum) ? type.with({ enum: { ...own, ...fields } }) : type;
    },
    change.op === 'alterEnum' ? change.renames : undefined,
  );
}

export function changeDomain(state: State, domain: Domain): State {
  return mapTypes(
    state,
    (type) => hasDomain(type, domain),
    (type) => (type.details.domain && samePlace(type.details.domain, domain) ? domain.base.with({ domain }) : type),
  );
}
