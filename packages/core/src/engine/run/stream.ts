import type { Cursor, Eventually, RawResult } from '../../contracts/driver.js';
import type { RunOptions } from '../../contracts/executor.js';
import type { Link } from '../pool/link.js';
import type { Call } from './call.js';
import { deadlineOf } from './deadline.js';
import { perform } from './perform.js';
import type { Run } from './planner.js';
import { allRows } from './results.js';

/** The executor that a stream gets its link from. */
export interface StreamHost {
  /** A link that is the stream's alone. The host calls `interrupt` to have it back early. */
  takeForStream(call: Call, interrupt: (reason: Error) => void): Promise<Link>;
  releaseAfterStream(link: Link, call: Call): Promise<void> | void;
}

/** A cursor and its connection, which are given back exactly once. */
class OpenQuery {
  /** Why it was ended from outside. */
  interruption: (() => Error) | undefined = undefined;
  readonly #call: Call;
  readonly #host: StreamHost;
  #link: Link | undefined = undefined;
  #run: Run | undefined = undefined;
  #cursor: Cursor | undefined = undefined;
  #reading = false;
  #started = -1;
  #rowCount = 0;
  #finished: Promise<void> | undefined = undefined;

  constructor(call: Call, host: StreamHost) {
    this.#host = host;
    this.#call = call;
  }

  async open(): Promise<void> {
    this.#reading = true;
    this.#link = await this.#host.takeForStream(this.#call, (reason) => this.#interrupt(() => reason));
  }

  /** The next rows; `undefined` at the end. */
  async read(): Promise<unknown[] | undefined> {
    const call = this.#call;
    const link = this.#link as Link;
    if (this.interruption !== undefined) throw this.interruption();
    if (this.#finished !== undefined) return undefined;
    this.#reading = true;
    const { kind } = call.statement.node;
    if (kind !== 'select' && kind !== 'compound' && kind !== 'raw')
      return await this.#readWrite(() => perform(link, call));
    this.#run ??= link.server.planner.bind(call.statement, call.params, call.schemas, call.readOnly);
    const run = this.#run;
    if (run.plan.intent === 'write') return await this.#readWrite(() => link.send(run, call.deadline));

    run.result = await this.#fetch(link, run);
    this.#reading = false;
    this.#rowCount += run.result.rows.length;
    const { deadline } = call;
    // The consumer may never ask again, so the connection goes back as soon as the deadline passes.
    if (deadline !== undefined) deadline.onPass = () => this.#interrupt(() => deadline.error());
    return run.result.rows.length === 0 ? undefined : allRows(run);
  }

  finish(): Promise<void> {
    this.#finished ??= this.#giveBack();
    return this.#finished;
  }

  /** A write must not be left half done by a `break`, so it runs whole. */
  async #readWrite(write: () => Eventually<Run | undefined>): Promise<unknown[]> {
    const rows = allRows(await write());
    await this.finish();
    return rows;
  }

  async #fetch(link: Link, run: Run): Promise<RawResult> {
    const { deadline } = this.#call;
    const wait = <T>(pending: Eventually<T>): Eventually<T> =>
      deadline !== undefined && pending instanceof Promise ? link.within(pending, deadline) : pending;
    try {
      deadline?.check();
      if (this.#cursor === undefined) {
        this.#started = link.start(run);
        this.#cursor = await wait(link.connection.openCursor(run.command, run.args));
        deadline?.check();
      }
      const result = await wait(this.#cursor.read());
      deadline?.check();
      return result;
    } catch (error) {
      const failure = link.failed(error, run, this.#started, deadline);
      this.#started = -1;
      throw failure;
    }
  }

  #interrupt(reason: () => Error): void {
    this.interruption ??= reason;
    // A failure to give back is reported to the consumer, who awaits the same promise.
    if (!this.#reading) this.finish().catch(() => {});
  }

  async #giveBack(): Promise<void> {
    const link = this.#link;
    const cursor = this.#cursor;
    const run = this.#run;
    this.#call.deadline?.dispose();
    if (link === undefined) return;
    try {
      await cursor?.close();
    } catch {
      link.invalidate();
    }
    if (run !== undefined) link.report(run, this.#started, this.#rowCount, undefined);
    await this.#host.releaseAfterStream(link, this.#call);
  }
}

/** The rows of a call, fetched as they are asked for. Nothing happens before the first is. */
export async function* streamRows(
  call: Call,
  options: RunOptions | undefined,
  host: StreamHost,
): AsyncGenerator<unknown, void> {
  call.deadline = deadlineOf(options);
  const query = new OpenQuery(call, host);
  try {
    await query.open();
    for (let rows = await query.read(); rows !== undefined; rows = await query.read()) {
      for (let i = 0; i < rows.length && query.interruption === undefined; i++) yield rows[i];
    }
  } finally {
    await query.finish();
  }
}
