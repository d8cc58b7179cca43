import type { Params } from '../../compile/resolve/context.js';
import type { Dialect } from '../../contracts/dialect.js';
import type { BulkTarget, RawResult } from '../../contracts/driver.js';
import type { SchemaTranslate } from '../../contracts/executor.js';
import { CompileError, TransactionError } from '../../errors.js';
import { Lru } from '../../lru.js';
import { PlanCache, type Plannable } from '../../plan/cache.js';
import { asCopy } from '../../plan/copy.js';
import { expand, templateOf } from '../../plan/expand.js';
import { bindArgs, checkParams, withGenerated } from '../../plan/inputs.js';
import type { Expansion, Plan } from '../../plan/plan.js';
import type { Events } from '../events.js';
import type { Settings } from '../options.js';

/** What a call says of how its statement is to be bound. */
export interface Bindable {
  readonly statement: Plannable;
  params: Params | undefined;
  readonly schemas: SchemaTranslate | undefined;
  readonly readOnly: boolean;
}

/** One statement on its way to the server and back. */
export interface Run {
  readonly plan: Plan;
  readonly command: Expansion;
  readonly args: unknown[];
  readonly values: readonly unknown[];
  readonly params: Params | undefined;
  readonly cached: boolean;
  readonly events: Events;
  result: RawResult;
  /** Set when `result` adds up several statements. */
  many: boolean;
}

/** How many doubts a planner remembers having told. */
const KEPT_DOUBTS = 1000;

const NO_RESULT: RawResult = { rows: [], rowCount: 0 };

/** The SQL of a run as logs and errors may show it. */
export function shownSql({ plan, command }: Run): string {
  return command.holdsValues ? templateOf(plan) : command.sql;
}

/** Adds the result of `next` to that of the runs before it, which this function has made. */
export function asOne(before: Run | undefined, next: Run): Run {
  const rows = before?.result.rows ?? [];
  const { result } = next;
  if (next.plan.columns?.length !== 0) for (const row of result.rows) rows.push(row);
  next.result = { rows, rowCount: (before?.result.rowCount ?? 0) + result.rowCount, columns: result.columns };
  next.many = true;
  return next;
}

/** Turns statements into runs for one server. */
export class Planner {
  cache: PlanCache;
  /** Whether the dialect is the server's own, and no guess. */
  knowsServer = false;
  readonly #settings: Settings;
  readonly #events: Events;
  readonly #told = new Lru<string, true>(KEPT_DOUBTS);

  constructor(dialect: Dialect, settings: Settings, events: Events) {
    this.cache = new PlanCache(dialect, settings.queryCacheSize);
    this.#settings = settings;
    this.#events = events;
  }

  /** Takes the dialect of a connection. */
  adopt(dialect: Dialect): void {
    if (dialect !== this.cache.dialect) this.cache = new PlanCache(dialect, this.#settings.queryCacheSize);
    this.knowsServer = true;
  }

  /** The run of a call, or of one of its statements. With a `target`, an INSERT of rows goes by its `copy` where it can. */
  bind(
    call: Bindable,
    statement: Plannable = call.statement,
    params: Params | undefined = call.params,
    target?: BulkTarget,
  ): Run {
    const { cache } = this;
    const { schemas } = call;
    const planned = cache.plan(statement, params, schemas !== undefined);
    const { plan } = planned;
    const cached = !cache.missed;
    if (plan.warnings.length > 0) this.#lint(plan, cached);
    if (!cached && plan.doubts !== undefined) this.#tell(plan, plan.doubts);
    if (call.readOnly && plan.intent === 'write')
      throw new TransactionError(
        'This executor is read-only, and the statement writes. Run it on the engine, or in a transaction that may write.',
      );
    if (params !== undefined) checkParams(plan, params);
    const values = withGenerated(plan, planned.values, params, schemas);
    const copy = target && asCopy(plan, values, target);
    const command = copy
      ? copy.command
      : plan.late.length === 0 && plan.last !== undefined
        ? plan.last
        : expand(plan, { values, params, schemas });
    return {
      plan,
      command,
      args: copy ? copy.args : bindArgs(command, values, params),
      values,
      params,
      cached,
      events: this.#events,
      result: NO_RESULT,
      many: false,
    };
  }

  /** Programs ran before these were told, so they are warnings even where `fromLinting` asks for errors. */
  #tell(plan: Plan, doubts: ReadonlySet<string>): void {
    if (this.#settings.fromLinting === false) return;
    for (const doubt of doubts) {
      // One piece of code may make many shapes, or plans that are not kept.
      if (this.#told.get(doubt)) continue;
      this.#told.set(doubt, true);
      this.#events.warn(doubt, templateOf(plan));
    }
  }

  #lint(plan: Plan, cached: boolean): void {
    const { fromLinting } = this.#settings;
    if (fromLinting === 'error') throw new CompileError(plan.warnings.join(' '));
    if (fromLinting === 'warn' && !cached)
      for (const warning of plan.warnings) this.#events.warn(warning, templateOf(plan));
  }
}
