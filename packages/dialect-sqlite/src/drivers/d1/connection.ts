import {
  type BatchFailure,
  type BatchStep,
  type Command,
  type Cursor,
  type Dialect,
  type DriverConnection,
  Mismatch,
  type RawColumn,
  type RawResult,
  TransactionError,
  TYPES,
} from '@pkg/core/dialect';
import { isFragile } from '../../hosted/d1-dialect.js';
import { type Exact, exactCommand, exactQuery, restoreRows } from '../../hosted/exact-results.js';
import { byCommand, cursorOver, outlineOf, Wait } from '../hosted.js';
import { withIntegers } from '../values.js';
import { bindArguments } from './arguments.js';

/** What the adapter uses of a prepared statement of D1. */
interface D1Statement {
  bind(...values: unknown[]): D1Statement;
  raw(options: { columnNames: true }): Promise<unknown[]>;
}

/** What the adapter uses of a D1 binding, or of a session of one. */
export interface Binding {
  prepare(sql: string): D1Statement;
  batch(statements: D1Statement[]): Promise<readonly { readonly results: readonly unknown[] }[]>;
}

/** D1's own count takes in what triggers and foreign keys change, and its last id is rounded. */
const OUTCOME = 'SELECT changes() AS changes, CAST(last_insert_rowid() AS TEXT) AS id';

/** A statement as it is sent. */
interface Sent extends Exact {
  readonly parts: readonly string[];
}

const toSent = (exact: Exact, { argTypes }: Command): Sent => ({
  ...exact,
  parts: outlineOf({ sql: exact.sql, argTypes }).parts,
});

const prepared = byCommand((given) => {
  const { sql, verb, isSelect, hasReturning } = outlineOf(given);
  const command = { ...given, sql };
  const alone = toSent(exactCommand(command, isFragile), command);
  let inBatch = command.intent === 'query' ? undefined : alone;
  return {
    alone,
    /** The rows of a batch are objects, which would lose or move columns by their names. */
    inBatch: (): Sent => (inBatch ??= toSent(exactCommand(command, isFragile, { renames: true }), command)),
    needsOutcome: /^(INSERT|REPLACE|UPDATE|DELETE)$/.test(verb) && !hasReturning,
    isSelect,
  };
});

const mayBeRounded = (cell: unknown): boolean =>
  typeof cell === 'number' && Math.abs(cell) > Number.MAX_SAFE_INTEGER && Math.abs(cell) <= 2 ** 63;

function refuseRounded(value: unknown): unknown {
  if (!mayBeRounded(value)) return value;
  throw new Mismatch('D1 rounds an integer this large in the rows of raw SQL. Cast it to text in that SQL');
}

const MAYBE_ROUNDED = TYPES.UNKNOWN.with({ codec: { encode: (value) => value, decode: refuseRounded } });

function toResult(names: readonly string[], rows: unknown[][], exact: Exact): RawResult {
  const columns = names.map((name, i): RawColumn => {
    let isDoubtful = false;
    for (const row of rows) {
      if (Array.isArray(row[i])) row[i] = Uint8Array.from(row[i] as number[]);
      else isDoubtful ||= mayBeRounded(row[i]);
    }
    return { name, type: isDoubtful && !exact.places.includes(i) ? MAYBE_ROUNDED : TYPES.UNKNOWN };
  });
  return { rows: restoreRows(rows, exact), rowCount: rows.length, columns };
}

/** It holds nothing, since D1 has no sessions, so any request of a Worker may use it. */
export class D1Connection implements DriverConnection {
  readonly dialect: Dialect;
  readonly alive = true;
  readonly transactionState = 'none';
  readonly #binding: Binding;
  readonly #giveBack: (connection: D1Connection) => void;
  readonly #wait = new Wait();

  constructor(binding: Binding, dialect: Dialect, giveBack: (connection: D1Connection) => void) {
    this.#binding = binding;
    this.dialect = dialect;
    this.#giveBack = giveBack;
  }

  /** There is none for a write, whose caller is to learn whether it has happened. */
  get cancel(): Wait['giveUp'] {
    return this.#wait.giveUp;
  }

  async run(command: Command, args: unknown[]): Promise<RawResult> {
    const { alone, needsOutcome, isSelect } = prepared(command);
    if (needsOutcome) return (await this.#batch([{ command, args }]))[0] as RawResult;
    const read = async (sent: Sent, known?: readonly string[]): Promise<RawResult> => {
      const pending = this.#bind(sent, command, args).raw({ columnNames: true });
      const [names = [], ...rows] = await (isSelect ? this.#wait.on(pending) : pending);
      return toResult(known ?? (names as string[]), rows as unknown[][], sent);
    };
    const result = await read(alone);
    const { columns = [] } = result;
    if (command.intent !== 'raw' || !isSelect || !columns.some(({ type }) => type === MAYBE_ROUNDED)) return result;
    // Only now are the columns of raw SQL known, so that it can be asked again for exact values.
    const names = columns.map(({ name }) => name);
    const all = names.map(() => true);
    return await read(toSent(exactQuery(alone.sql, all), command), names);
  }

  /** D1 does not tell which statement has failed. */
  runBatch(steps: readonly BatchStep[]): Promise<RawResult[] | BatchFailure> {
    return this.#batch(steps).catch((error: unknown) => ({ error }));
  }

  async openCursor(command: Command, args: unknown[]): Promise<Cursor> {
    return cursorOver(await this.run(command, args));
  }

  control(): never {
    throw new TransactionError('D1 keeps no transaction open. Use batch().');
  }

  ping(): void {}

  close(): void {
    this.#giveBack(this);
  }

  destroy(): void {}

  #bind({ parts }: Sent, command: Command, args: unknown[]): D1Statement {
    const { sql, values } = bindArguments(parts, withIntegers(args, command));
    return this.#binding.prepare(sql).bind(...values);
  }

  async #batch(steps: readonly BatchStep[]): Promise<RawResult[]> {
    const statements = steps.flatMap(({ command, args }) => {
      const { inBatch, needsOutcome } = prepared(command);
      const statement = this.#bind(inBatch(), command, args);
      return needsOutcome ? [statement, this.#binding.prepare(OUTCOME)] : [statement];
    });
    const pending = this.#binding.batch(statements);
    const answers = await (steps.every(({ command }) => prepared(command).isSelect) ? this.#wait.on(pending) : pending);
    let next = 0;
    const take = (): Record<string, unknown>[] => (answers[next++]?.results ?? []) as Record<string, unknown>[];
    return steps.map(({ command }) => {
      const { inBatch, needsOutcome } = prepared(command);
      const objects = take();
      if (needsOutcome) {
        const [{ changes, id }] = take() as [{ changes: number; id: string }];
        return { rows: [], rowCount: changes, lastInsertId: BigInt(id) };
      }
      const names = command.resultTypes?.map((_, i) => `c${i}`) ?? Object.keys(objects[0] ?? {});
      const rows = objects.map((object) => names.map((name) => object[name]));
      return toResult(names, rows, inBatch());
    });
  }
}
