import type { Cursor, RawResult } from '../../contracts/driver.js';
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
  giveBack(link: Link, call: Call): Promise<void> | void;
}

/** The rows of a call, fetched as they are asked for. Nothing happens before the first is. */
export async function* streamRows(
  call: Call,
  options: RunOptions | undefined,
  host: StreamHost,
): AsyncGenerator<unknown, void> {
  call.deadline = deadlineOf(options);
  const { deadline, statement } = call;
  let link: Link | undefined;
  let run: Run | undefined;
  let cursor: Cursor | undefined;
  let started = -1;
  let rowCount = 0;
  let isReading = true;
  /** Why it was ended from outside. */
  let interruption: (() => Error) | undefined;
  let finished: Promise<void> | undefined;

  async function close(): Promise<void> {
    deadline?.dispose();
    if (link === undefined) return;
    try {
      await cursor?.close();
    } catch {
      link.invalidate();
    }
    if (run !== undefined) link.report(run, started, rowCount);
    await host.giveBack(link, call);
  }

  /** The cursor and its connection are given back exactly once. */
  function finish(): Promise<void> {
    finished ??= close();
    return finished;
  }

  function interrupt(reason: () => Error): void {
    interruption ??= reason;
    // A failure to give back is reported to the consumer, who awaits the same promise.
    if (!isReading) finish().catch(() => {});
  }

  async function fetchRows(link: Link, run: Run): Promise<RawResult> {
    try {
      deadline?.check();
      if (cursor === undefined) {
        started = link.start(run);
        cursor = await link.within(link.connection.openCursor(run.command, run.args), deadline);
        deadline?.check();
      }
      const result = await link.within(cursor.read(), deadline);
      deadline?.check();
      return result;
    } catch (error) {
      const failure = link.failed(error, run, started, deadline);
      started = -1;
      throw failure;
    }
  }

  try {
    link = await host.takeForStream(call, (reason) => interrupt(() => reason));
    for (;;) {
      if (interruption !== undefined) throw interruption();
      if (finished !== undefined) return;
      isReading = true;
      const { kind } = statement.node;
      if (kind === 'select' || kind === 'compound' || kind === 'raw') run ??= link.server.planner.bind(call);
      let rows: unknown[];
      if (run === undefined || run.plan.intent === 'write') {
        // A write must not be left half done by a `break`, so it runs whole.
        rows = allRows(await (run ? link.send(run, deadline) : perform(link, call)));
        await finish();
      } else {
        run.result = await fetchRows(link, run);
        isReading = false;
        rowCount += run.result.rows.length;
        // The consumer may never ask again, so the connection goes back as soon as the deadline passes.
        if (deadline !== undefined) deadline.onPass = () => interrupt(() => deadline.error());
        if (run.result.rows.length === 0) return;
        rows = allRows(run);
      }
      for (let i = 0; i < rows.length && interruption === undefined; i++) yield rows[i];
    }
  } finally {
    await finish();
  }
}
