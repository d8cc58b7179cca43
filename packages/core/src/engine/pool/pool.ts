import type { DriverConnection, Eventually } from '../../contracts/driver.js';
import { PoolTimeoutError, TransactionError } from '../../errors.js';
import type { Settings } from '../options.js';
import { type Deadline, startTimer, type Timer } from '../run/deadline.js';
import { toFailure } from './failure.js';
import { Link, type Server } from './link.js';
import { type SharedLinks, shareLinks } from './shared-links.js';

/** Runs the listeners of `connect` or `reset` on a connection. */
export type Announce = (event: 'connect' | 'reset', link: Link) => Promise<void>;

/** Ends a wait. Errors are made by the one who waited, so that their stack leads to the caller. */
type Waiter = (outcome: Link | (() => unknown)) => void;

const ignore = (): void => {};
const closedError = (): Error => new TransactionError('The engine is closed. Make a new one with createEngine().');

/** The connections to one server. Those who wait are served in the order in which they came. */
export class Pool {
  readonly server: Server;
  /** Set once `pipeline` is asked for and a connection has shown that it can. */
  pipelines = false;
  readonly shared: SharedLinks = shareLinks(this);
  readonly #options: Settings['pool'];
  readonly #capacity: number;
  readonly #announce: Announce;
  readonly #links = new Set<Link>();
  /** The most recently used is last and taken first, so that the others can reach their idle limit. */
  #idle: Link[] = [];
  readonly #waiters = new Set<Waiter>();
  readonly #borrowedLinks = new WeakMap<DriverConnection, Link>();
  readonly #closing = new Set<Promise<void>>();
  /** Connections that are being opened, and those being opened or tested for a waiter. */
  #opening = 0;
  #preparing = 0;
  #sweeper: Timer;
  #closed: Promise<void> | undefined;
  #onDrained: (() => void) | undefined;

  constructor(server: Server, options: Settings['pool'], announce: Announce) {
    this.server = server;
    this.#options = options;
    const { stateless, maxConnections = options.size } = server.driver;
    this.#capacity = stateless ? Number.POSITIVE_INFINITY : Math.min(options.size, maxConnections);
    this.#announce = announce;
  }

  stats(): { size: number; idle: number; waiting: number } {
    return { size: this.#links.size, idle: this.#idle.length, waiting: this.#waiters.size };
  }

  /** How many wait for a connection that another must give back; less than 0 while there is room for more. */
  get shortfall(): number {
    return this.#waiters.size + this.#links.size - this.#idle.length - this.#capacity;
  }

  /** A connection, if one is ready without waiting. */
  tryAcquire(): Link | undefined {
    if (this.#waiters.size > 0 || this.#options.prePing || this.#closed !== undefined) return undefined;
    const link = this.#takeIdle();
    if (link !== undefined) this.#checkOut(link);
    return link;
  }

  async acquire(purpose: string, deadline?: Deadline): Promise<Link> {
    deadline?.check();
    const outcome = this.tryAcquire() ?? (await this.#wait(deadline));
    if (!(outcome instanceof Link)) throw outcome();
    outcome.purpose = purpose;
    return outcome;
  }

  /** Takes a connection back. It rejects only if `resetOnReturn` was to commit and could not. */
  release(link: Link): Promise<void> | undefined {
    if (link.usable && (link.connection.transactionState !== 'none' || this.server.events.listeners.reset.length > 0))
      return this.#reset(link);
    this.#checkIn(link);
    return undefined;
  }

  /** Serves those who wait already, waits for every connection to come back, and closes them. */
  close(timeoutMs: number): Promise<void> {
    const forcer = startTimer(timeoutMs, () => {
      for (const waiter of this.#waiters) waiter(closedError);
      for (const link of this.#links) this.#drop(link, true);
      this.#onDrained?.();
    });
    this.pipelines = false;
    this.#closed ??= this.#drain();
    return this.#closed.finally(() => clearTimeout(forcer));
  }

  #wait(deadline: Deadline | undefined): Promise<Link | (() => unknown)> {
    const { acquireTimeoutMs } = this.#options;
    return new Promise((resolve) => {
      if (this.#closed !== undefined) return resolve(closedError);
      const waiter: Waiter = (outcome) => {
        this.#waiters.delete(waiter);
        clearTimeout(timer);
        if (deadline !== undefined) deadline.onPass = undefined;
        resolve(outcome);
      };
      const giveUp = (error: () => Error): void => {
        waiter(error);
        this.#serve();
      };
      const timedOut = (): Error =>
        new PoolTimeoutError(`No connection became free in ${acquireTimeoutMs} ms. ${this.#describeHolders()}`);
      const timer = startTimer(acquireTimeoutMs, () => giveUp(timedOut));
      if (deadline !== undefined) deadline.onPass = () => giveUp(() => deadline.error());
      this.#waiters.add(waiter);
      this.#serve();
      this.shared.makeWay();
    });
  }

  async #drain(): Promise<void> {
    clearTimeout(this.#sweeper);
    const complain = (): void => this.server.events.warn(`close() is still waiting. ${this.#describeHolders()}`);
    const reminder = startTimer(this.#options.acquireTimeoutMs, complain);
    await new Promise<void>((resolve) => {
      this.#onDrained = resolve;
      this.#serve();
    });
    clearTimeout(reminder);
    await Promise.all(this.#closing);
    await this.server.driver.close?.();
  }

  async #reset(link: Link): Promise<void> {
    const { resetOnReturn } = this.#options;
    const { connection } = link;
    let failedCommit: unknown;
    try {
      if (resetOnReturn === 'commit' && connection.transactionState !== 'none') {
        await link.control({ type: 'commit' }).catch((error) => {
          failedCommit = error;
        });
      }
      if (resetOnReturn !== null && link.usable && connection.transactionState !== 'none')
        await link.control({ type: 'rollback' });
      if (link.usable) await this.#announce('reset', link);
    } catch (error) {
      if (link.usable) this.server.events.warn(`A listener of "reset" failed, so the connection is dropped: ${error}`);
      link.invalidate();
    }
    // The next user must never find itself in another's transaction.
    if (connection.transactionState !== 'none') link.invalidate();
    this.#checkIn(link);
    if (failedCommit !== undefined) throw failedCommit;
  }

  #checkOut(link: Link): void {
    const { events } = this.server;
    link.checkedOut = true;
    link.purpose = 'a statement';
    link.lastSql = '';
    link.connection.setIdle?.(false);
    if (events.listeners.checkout.length > 0) events.emit('checkout', { connectionId: link.connectionId });
  }

  #checkIn(link: Link): void {
    const { events, driver } = this.server;
    link.checkedOut = false;
    if (events.listeners.checkin.length > 0) events.emit('checkin', { connectionId: link.connectionId });
    if (!link.usable || driver.borrowed || this.#isTooOld(link)) this.#drop(link, !link.usable);
    else if (this.#links.has(link)) this.#shelve(link);
    if (this.#waiters.size > 0 || this.#onDrained !== undefined) this.#serve();
  }

  #shelve(link: Link): void {
    link.sweepsIdle = 0;
    link.connection.setIdle?.(true);
    this.#idle.push(link);
    if (this.#sweeper === undefined && this.#closed === undefined) this.#scheduleSweep();
  }

  #isTooOld(link: Link): boolean {
    const { recycleMs } = this.#options;
    return recycleMs !== Number.POSITIVE_INFINITY && Date.now() - link.createdAt >= recycleMs;
  }

  #takeIdle(): Link | undefined {
    for (let link = this.#idle.pop(); link !== undefined; link = this.#idle.pop()) {
      if (link.usable && !this.#isTooOld(link)) return link;
      this.#drop(link, !link.usable);
    }
    return undefined;
  }

  #handOver(link: Link): void {
    const [waiter] = this.#waiters;
    if (waiter === undefined) {
      if (this.server.driver.borrowed) this.#drop(link, false);
      else this.#shelve(link);
      return;
    }
    this.#checkOut(link);
    waiter(link);
  }

  /** Finds a connection for each waiter that has none on its way. */
  #serve(): void {
    const { prePing } = this.#options;
    while (this.#waiters.size > (prePing ? this.#preparing : 0)) {
      const link = this.#takeIdle();
      if (link !== undefined && !prePing) this.#handOver(link);
      else if (link !== undefined) void this.#prepare(this.#test(link));
      else if (this.#waiters.size > this.#preparing && this.#links.size + this.#opening < this.#capacity)
        void this.#prepare(this.#open());
      else break;
    }
    if (this.#onDrained === undefined || this.#waiters.size > 0) return;
    for (const link of this.#idle.splice(0)) this.#drop(link, !link.usable);
    if (this.#links.size + this.#preparing === 0) this.#onDrained();
  }

  async #prepare(pending: Promise<Link | undefined>): Promise<void> {
    this.#preparing++;
    const link = await pending;
    this.#preparing--;
    if (link !== undefined && this.#links.has(link)) this.#handOver(link);
    this.#serve();
  }

  async #test(link: Link): Promise<Link | undefined> {
    link.connection.setIdle?.(false);
    // A server that has gone silent would otherwise keep the place for good.
    const timer = startTimer(this.#options.acquireTimeoutMs / 2, () => link.connection.destroy());
    try {
      await link.connection.ping();
      return link;
    } catch {
      this.#drop(link, true);
      return undefined;
    } finally {
      clearTimeout(timer);
    }
  }

  async #open(): Promise<Link | undefined> {
    const { driver, planner } = this.server;
    let link: Link | undefined;
    this.#opening++;
    try {
      const connection = await driver.connect();
      const known = this.#borrowedLinks.get(connection);
      link = known ?? new Link(connection, this.server, this);
      this.#links.add(link);
      this.#opening--;
      if (known !== undefined && !connection.wasReset) return this.#options.prePing ? await this.#test(link) : link;
      const isFirst = !planner.knowsServer;
      this.pipelines = this.#options.pipeline && connection.pipelines === true && this.#closed === undefined;
      if (isFirst) for (const warning of connection.warnings ?? []) this.server.events.warn(warning);
      if (isFirst) planner.adopt(connection.dialect);
      await this.#announce('connect', link);
      // A listener may have changed a setting of the session that the dialect depends on.
      if (isFirst) planner.adopt(connection.dialect);
      if (driver.borrowed) this.#borrowedLinks.set(connection, link);
      return link;
    } catch (error) {
      if (link === undefined) this.#opening--;
      else this.#drop(link, true);
      const [waiter] = this.#waiters;
      waiter?.(() => (link === undefined ? toFailure(error, driver, false) : error));
      return undefined;
    }
  }

  #drop(link: Link, isInvalid: boolean): void {
    if (!this.#links.delete(link)) return;
    const { events, driver } = this.server;
    const { connection, connectionId } = link;
    if (isInvalid) {
      link.invalidate();
      this.#borrowedLinks.delete(connection);
      events.emit('invalidate', { connectionId });
      connection.destroy();
    } else {
      connection.setIdle?.(false);
      const closing: Eventually<void> = connection.close();
      if (closing instanceof Promise) {
        const settled: Promise<void> = closing.catch(ignore).then(() => void this.#closing.delete(settled));
        this.#closing.add(settled);
      }
    }
    if (isInvalid || !driver.borrowed) events.emit('close', { connectionId });
  }

  /** Idle time is counted in sweeps, which spares each statement a look at the clock. */
  #scheduleSweep(): void {
    const { idleTimeoutMs, recycleMs } = this.#options;
    const period = Math.min(idleTimeoutMs, recycleMs, 60_000) / 4;
    const sweep = (): void => {
      this.#sweeper = undefined;
      const isDue = (link: Link): boolean =>
        link.sweepsIdle++ * period >= idleTimeoutMs || !link.usable || this.#isTooOld(link);
      const due = this.#idle.filter(isDue);
      this.#idle = this.#idle.filter((link) => !due.includes(link));
      for (const link of due) this.#drop(link, !link.usable);
      if (this.#idle.length > 0) this.#scheduleSweep();
    };
    this.#sweeper = startTimer(period, sweep, true);
  }

  #describeHolders(): string {
    const held = [...this.#links].filter((link) => link.checkedOut);
    if (held.length === 0) return 'The server has not answered a request to connect.';
    const lines = held
      .slice(0, 10)
      .map(({ purpose, lastSql }) => `\n  ${purpose}${lastSql && `, last running: ${lastSql.slice(0, 120)}`}`);
    const advice = held.some(({ purpose }) => purpose !== 'a statement')
      ? 'Inside a transaction use `tx`, not the engine; close each connection, and finish each stream.'
      : 'Raise pool.size or pool.acquireTimeoutMs, or speed these up.';
    return `${held.length} of ${this.#capacity} are held by:${lines.join('')}\n${advice}`;
  }
}
