import { type ColumnSpec, columnType, SqlType, type TypeKind } from '@pkg/core/dialect';
import { domain } from './domain.js';

const native = (kind: TypeKind, sql: string): never =>
  columnType(new SqlType(kind, { native: { dialect: 'postgres', sql } })) as never;

/**
 * PostgreSQL's own types. Other databases refuse them, unless they are a `variant`.
 *
 * @example
 * metadata.table('visits', { from: postgresTypes.inet().notNull(), stayed: postgresTypes.interval() });
 */
export const postgresTypes = {
  /** The same as `t.json()` here. @example profile: postgresTypes.jsonb<{ city: string }>() */
  jsonb: <T = unknown>(): ColumnSpec<T, 'json'> => columnType(new SqlType('json')),
  /** JSON kept as the text that it was given in. @example payload: postgresTypes.json() */
  json: <T = unknown>(): ColumnSpec<T, 'json'> => native('json', 'json'),
  /** A span of time as the server's text, such as `'1 day 02:00:00'`. @example stayed: postgresTypes.interval() */
  interval: (): ColumnSpec<string, 'text'> => native('text', 'interval'),
  /** An IP address. @example client: postgresTypes.inet() */
  inet: (): ColumnSpec<string, 'text'> => native('text', 'inet'),
  /** A network. @example subnet: postgresTypes.cidr() */
  cidr: (): ColumnSpec<string, 'text'> => native('text', 'cidr'),
  /** A MAC address. @example device: postgresTypes.macaddr() */
  macaddr: (): ColumnSpec<string, 'text'> => native('text', 'macaddr'),
  /** Text that is compared without case. It needs the extension of that name. @example email: postgresTypes.citext() */
  citext: (): ColumnSpec<string, 'text'> => native('text', 'citext'),
  /** A document prepared for full-text search. @example words: postgresTypes.tsvector() */
  tsvector: (): ColumnSpec<string, 'text'> => native('text', 'tsvector'),
  /** XML as text. @example invoice: postgresTypes.xml() */
  xml: (): ColumnSpec<string, 'text'> => native('text', 'xml'),
  /**
   * A named type with rules of its own, which `createAll` creates. Its values are those of `base`.
   *
   * @example
   * const price = postgresTypes.domain('price', t.numeric(8, 2), { checks: { positive: sql`VALUE > 0` } });
   */
  domain,
};
