import type postgresJs from 'postgres';

/** What a connection of postgres.js has beyond its declared types, which offer no way to learn or do these things. */
export interface Session {
  /** As the server last said it: `I`, `T` or `E`. */
  readonly status: string;
  readonly closed: Error | null;
  /** By the driver's own names. One that is `stale` is closed and prepared anew at its next use. */
  readonly prepared: Map<string, { state: string }>;
  ref(): void;
  unref(): void;
  destroy(): void;
}

/** What a query of postgres.js has beyond its declared type. */
export interface Query extends PromiseLike<postgresJs.ValuesRowList<postgresJs.Row[]>> {
  readonly connection: Session | undefined;
  readonly wire: { readonly statement: { readonly name: string } } | undefined;
  cancelled: boolean | undefined;
  execute(): Query;
  cancel(): Promise<void>;
}

/**
 * The type `unknown`, which has the server infer a parameter's type just as none does. With none, postgres.js would ask
 * for that type first, and put our text through its serializer: JSON would be quoted twice, and microseconds lost.
 */
export const UNKNOWN_TYPE = 705;

/** More than the turns of the microtask queue in which postgres.js hands a query to its connection. */
const HANDOVER_TURNS = 10;

const keepText = (): null => null;
const ignore = (): void => {};

function toText(value: unknown): string | null {
  if (typeof value === 'string' || value === null) return value;
  if (!(value instanceof Uint8Array)) return String(value);
  return `\\x${Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('hex')}`;
}

/** Waits until a query that has been started is with its connection, which is before any answer can come. */
async function handover(query: Query): Promise<void> {
  for (let turn = 0; turn < HANDOVER_TURNS && query.connection === undefined; turn++) await undefined;
}

/** Keeps the driver from sending a query a second time. Before the handover, that would keep it from the first. */
export async function forbidRetry(query: Query): Promise<void> {
  await handover(query);
  if (query.connection !== undefined) query.cancelled = true;
}

/** The connection behind a reservation. Only a query tells, so an empty one goes ahead of the next, in the same packet. */
export async function sessionOf(reserved: postgresJs.ReservedSql): Promise<Session> {
  // In a Worker, one with no text at all gets no answer.
  const empty = reserved.unsafe(';');
  const answered = empty.then(ignore);
  answered.catch(ignore);
  const query = empty as unknown as Query;
  await handover(query);
  if (query.connection === undefined) await answered;
  return query.connection as Session;
}

/** A query whose values go and come as the server's text, past the instance's serializers, parsers and transforms. */
export function toQuery(
  reserved: postgresJs.ReservedSql,
  text: string,
  args: readonly unknown[],
  prepare: boolean,
): Query {
  const values = args.map((value) => reserved.typed(toText(value), UNKNOWN_TYPE));
  // Without `simple: false`, a text with no parameters could hold several statements.
  const query = reserved.unsafe(text, values as never, { prepare, simple: false } as never);
  return query.values().parsers(keepText).transform(false) as unknown as Query;
}
