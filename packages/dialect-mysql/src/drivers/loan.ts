import { type Command, TransactionError } from '@pkg/core/dialect';
import { AUTOCOMMIT, type Client, IN_TRANSACTION } from './client.js';

/** Runs SQL, and gives its first row if it has one. */
export type Ask = (sql: string) => Promise<unknown[]>;

/** What a session must have while we use it, as SQL. */
const NEEDED = {
  time_zone: "'+00:00'",
  autocommit: '1',
  character_set_client: "'utf8mb4'",
  character_set_results: "'utf8mb4'",
  character_set_connection: "'utf8mb4'",
};
type Setting = keyof typeof NEEDED;
const SETTINGS = Object.keys(NEEDED) as Setting[];

const UTC = /^(?:[-+]00:00|(?:Etc\/)?UTC)$/i;
const MAY_CHANGE_SETTINGS =
  /time_zone|autocommit|character[_ ]set|\bset\s+(?:names|charset)\b|group_concat_max_len|max_recursi|optimizer_switch/i;
const READS = /^[\s(]*(?:select|show|explain|describe|set)\b/i;

/**
 * The session of a connection from the user's pool. It has the settings that we need while we hold it, and its owner's
 * when it goes back. One that has them anyway costs no round trip.
 */
export class Loan {
  /** How often the session has been reset while it was away. */
  resets = 0;
  /** Whether it came with a transaction open, which is not ours to end. */
  isInOwnersTransaction = false;
  readonly #client: Client;
  readonly #ask: Ask;
  /** The owner's values where they are not ours, as SQL; `undefined` if they have to be looked up. */
  #differences: Map<Setting, string> | undefined = undefined;
  #changed: [Setting, string][] = [];
  #state: 'away' | 'adjusting' | 'held' = 'away';
  #hasLimits = false;
  /** A time zone that was set through the engine is meant for it, as on a connection of our own. */
  #isZoneChosen = false;

  constructor(client: Client, ask: Ask) {
    this.#client = client;
    this.#ask = ask;
    // To ask the server at each loan would double the round trips, so we look at what passes through the driver.
    for (const name of ['query', 'execute']) this.#watch(name, (statement) => this.#noteStatement(statement));
    for (const name of ['reset', 'changeUser']) this.#watch(name, () => this.#noteReset());
  }

  /** `limits` are the settings that may stay with the owner. */
  async begin(limits: readonly string[]): Promise<void> {
    this.#state = 'adjusting';
    if (this.#differences === undefined) {
      if (!this.#hasLimits) await this.#ask(`SET SESSION ${limits.join(', ')}`);
      this.#hasLimits = true;
      this.#differences = await this.#lookUp();
    } else if (this.#client.serverStatus & IN_TRANSACTION) {
      // The owner's COMMIT may still be on its way.
      await this.#ask('DO 0');
    }
    this.isInOwnersTransaction = (this.#client.serverStatus & IN_TRANSACTION) !== 0;
    // Turning autocommit on would commit.
    this.#changed = [...this.#differences].filter(([name]) =>
      name === 'autocommit' ? !this.isInOwnersTransaction : name !== 'time_zone' || !this.#isZoneChosen,
    );
    if (this.#changed.length > 0) await this.#set(this.#changed.map(([name]) => [name, NEEDED[name]]));
    this.#state = 'held';
  }

  /** In the owner's transaction, a write would be reported as done and then be left to chance. */
  checkOnlyReads({ intent, sql }: Command): void {
    if (intent === 'query' || (intent === 'raw' && READS.test(sql))) return;
    throw new TransactionError(
      'The pool has lent a connection with a transaction open, so this statement would not be committed. Commit or roll back before you release a connection; with autocommit off, after a SELECT too.',
    );
  }

  /** For when a transaction of ours is to begin, with which the server commits the owner's. */
  takeOver(): Promise<void> | undefined {
    this.isInOwnersTransaction = false;
    if (this.#client.serverStatus & AUTOCOMMIT) return undefined;
    this.#changed.push(['autocommit', '0']);
    return this.#set([['autocommit', NEEDED.autocommit]]);
  }

  /** Puts back what `begin` has changed. */
  end(): Promise<void> | undefined {
    this.#state = 'away';
    return this.#changed.length === 0 ? undefined : this.#set(this.#changed.splice(0));
  }

  async #set(values: readonly [Setting, string][]): Promise<void> {
    const state = this.#state;
    this.#state = 'adjusting';
    const sent = this.#ask(`SET SESSION ${values.map(([name, value]) => `${name} = ${value}`).join(', ')}`);
    this.#state = state;
    await sent;
  }

  async #lookUp(): Promise<Map<Setting, string>> {
    const [systemZone, collation, ...values] = await this.#ask(
      `SELECT @@system_time_zone, @@collation_connection, ${SETTINGS.map((name) => `@@${name}`).join(', ')}`,
    );
    const differences = new Map<Setting, string>();
    SETTINGS.forEach((name, i) => {
      const value = values[i];
      let theirs = name === 'autocommit' ? String(value) : this.#client.escape(value);
      if (name === 'time_zone' ? UTC.test(String(value === 'SYSTEM' ? systemZone : value)) : theirs === NEEDED[name])
        return;
      // Setting a character set also sets its usual collation.
      if (name === 'character_set_connection') theirs += `, collation_connection = ${this.#client.escape(collation)}`;
      differences.set(name, theirs);
    });
    return differences;
  }

  #watch(method: string, listener: (first: unknown) => void): void {
    const client = this.#client as unknown as Record<string, (...args: unknown[]) => unknown>;
    const original = client[method] as (...args: unknown[]) => unknown;
    client[method] = (...args) => {
      listener(args[0]);
      return original.apply(client, args);
    };
  }

  #noteStatement(statement: unknown): void {
    if (this.#state === 'adjusting') return;
    const sql = typeof statement === 'string' ? statement : String((statement as { sql?: string } | undefined)?.sql);
    if (this.#state === 'held' ? !/^\s*set\b/i.test(sql) : !/\bset\b/i.test(sql)) return;
    if (!MAY_CHANGE_SETTINGS.test(sql)) return;
    this.#differences = undefined;
    if (this.#state === 'away') this.#hasLimits = false;
    if (!/time_zone\s*:?=/i.test(sql)) return;
    this.#isZoneChosen = this.#state === 'held';
    this.#changed = this.#changed.filter(([name]) => name !== 'time_zone');
  }

  #noteReset(): void {
    this.#differences = undefined;
    this.#changed = [];
    this.#hasLimits = false;
    if (this.#state === 'away') this.resets++;
    this.#isZoneChosen = false;
  }
}
