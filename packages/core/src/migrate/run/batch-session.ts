import type { Executor } from '../../contracts/executor.js';
import { DatabaseError } from '../../errors.js';
import { sql } from '../../query/expressions/raw-sql.js';
import { fromHex } from '../../types/decode.js';
import type { Action } from '../databases/contract.js';
import { failingWith } from '../databases/hosted-sqlite.js';
import { MigrationError } from '../steps/migration.js';
import { describeStep } from '../steps/replay.js';
import type { Leg } from './route.js';
import { isCutOff, Overtaken, Refusal, Session } from './session.js';
import { placedActions } from './units.js';

// A batch cannot wait for an answer before it goes on. So each question is a statement that fails the batch unless the
// answer is the expected one, and its error holds the true answer, with which the batch is made again.

/** The number of the check that has failed, and its answer in hex, as SQLite quotes a path that is none. */
const FAILED_CHECK = /path[^'\n]*'pkg_check:(\d+):([\dA-F]*)'/;
/** How often one question may get another answer, as when someone else keeps changing the schema. */
const MOST_ANSWERS = 3;
/** A batch that has failed is run again to find the statement only if it took less, since others wait for it. */
const QUICK_MS = 2000;

/** Refuses a migration that no batch can hold, unless it says that it need not be all or nothing. */
export function checkAtomic(leg: Leg): void {
  const code = placedActions(leg).find(({ action }) => action.type === 'code');
  if (code === undefined || leg.migration.transaction === false) return;
  const { index, step } = code.step;
  throw new MigrationError(
    `${describeStep(leg.name, index, step)} is code, and this database keeps no transaction open for it. Write it with op.sql(), or make it safe to run twice and give its migration { transaction: false }. Nothing was changed.`,
    { migration: leg.name, step: index + 1 },
  );
}

/** A statement of a batch, and the action that it is for. */
interface Noted {
  readonly text: string;
  readonly action: Action | undefined;
  /** For a check, what its failure means; nothing if that is only another answer. */
  readonly failure?: Error;
}

const failingAs = (check: number, answer: string, rest: string): string =>
  failingWith(`(SELECT 'pkg_check:${check}:' || ${answer} ${rest})`);

/** The statements of one try. A check goes by its number among the checks, which the answers do not change. */
class Batch {
  readonly statements: Noted[] = [];
  readonly checks: Noted[] = [];
  action: Action | undefined = undefined;
  collected: readonly string[] = [];
  readonly #answers: ReadonlyMap<number, readonly string[]>;
  readonly #literal: (value: string) => string;

  constructor(answers: ReadonlyMap<number, readonly string[]>, literal: (value: string) => string) {
    this.#answers = answers;
    this.#literal = literal;
  }

  add(texts: readonly string[]): void {
    for (const text of texts) this.statements.push({ text, action: this.action });
  }

  failIfAny(query: string, failure: Error): void {
    this.#check("''", `WHERE EXISTS (${query})`, failure);
  }

  /** The statements that a query gives at this point. Until a try has shown otherwise, they are those of a script. */
  expect({ query, script = [] }: Action & { readonly query: string }): readonly string[] {
    const guess = JSON.stringify(script.flatMap((action) => ('sql' in action ? action.sql : [])));
    const expected = this.#answers.get(this.checks.length)?.at(-1) ?? guess;
    const found = `WITH found(statement) AS (${query}) SELECT json_group_array(statement) AS answer FROM found`;
    this.#check('hex(answer)', `FROM (${found}) WHERE answer != ${this.#literal(expected)}`);
    return JSON.parse(expected);
  }

  #check(answer: string, rest: string, failure?: Error): void {
    const noted = { text: failingAs(this.checks.length, answer, rest), action: this.action, failure };
    this.checks.push(noted);
    this.statements.push(noted);
  }
}

/** A session on SQLite whose transactions are batches. Inside one, what only reads is asked at once and the rest is noted. */
export class BatchSession extends Session {
  #batch: Batch | undefined = undefined;

  override async run(text: string): Promise<void> {
    if (this.#batch === undefined) await super.run(text);
    else this.#batch.add([text]);
  }

  override async transaction<T>(body: (tx: Executor) => Promise<T>): Promise<T> {
    const answers = new Map<number, string[]>();
    for (;;) {
      const batch = new Batch(answers, this.target.w.text);
      this.#batch = batch;
      this.failedAction = undefined;
      const result = await body(this.connection).finally(() => {
        this.#batch = undefined;
      });
      const started = Date.now();
      const error = await this.#attempt(batch.statements.map(({ text }) => text));
      if (error === undefined) return result;
      const [, number, answer = ''] = FAILED_CHECK.exec(error.message) ?? [];
      const [check, earlier] = [batch.checks[Number(number)], answers.get(Number(number)) ?? []];
      if (check === undefined) throw Date.now() - started < QUICK_MS ? await this.#located(error, batch) : error;
      this.failedAction = check.action;
      if (check.failure !== undefined || earlier.length >= MOST_ANSWERS) throw check.failure ?? error;
      answers.set(Number(number), [...earlier, new TextDecoder().decode(fromHex(answer))]);
    }
  }

  override holdHistory(hasMoved: () => string): void {
    this.#batch?.failIfAny(hasMoved(), new Overtaken());
  }

  override async perform(action: Action, executor: Executor): Promise<void> {
    const batch = this.#batch;
    if (batch === undefined || action.type === 'code') return await super.perform(action, executor);
    batch.action = action;
    if ('sql' in action) batch.add([action.sql]);
    else if (action.type === 'guard') batch.failIfAny(action.query, new Refusal(action.problem));
    else if (action.type === 'collect') batch.collected = batch.expect(action);
    else batch.add(action.type === 'restore' ? batch.collected : batch.expect(action));
    batch.action = undefined;
  }

  /** Runs a batch, and gives its error. */
  #attempt(texts: readonly string[]): Promise<Error | undefined> {
    return this.connection.batch(texts.map((text) => sql.raw(text))).then(
      () => undefined,
      (error) => error,
    );
  }

  /** The error does not tell whose it is. So ever shorter starts of the batch are run, each made to fail at its end. */
  async #located(error: Error, { statements, checks }: Batch): Promise<Error> {
    if (!(error instanceof DatabaseError) || isCutOff(error)) return error;
    const [reason] = error.message.split('\n');
    const stop = failingAs(checks.length, "''", '');
    let [passing, failing] = [0, statements.length + 1];
    while (failing - passing > 1) {
      const count = (passing + failing) >> 1;
      const { message = '' } =
        (await this.#attempt([...statements.slice(0, count).map(({ text }) => text), stop])) ?? {};
      if (message.split('\n')[0] === reason) failing = count;
      else if (Number(FAILED_CHECK.exec(message)?.[1]) === checks.length) passing = count;
      else return error;
    }
    const { text, action } = statements[passing] ?? { text: 'COMMIT', action: undefined };
    this.failedAction = action;
    const { kind, constraint, cause } = error;
    return new DatabaseError(`${reason}\n${text}`, { kind, constraint, cause, sql: text });
  }
}
