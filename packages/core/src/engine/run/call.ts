import type { Params } from '../../compile/resolve/context.js';
import type { RunOptions, SchemaTranslate } from '../../contracts/executor.js';
import { ArgumentError, checkOptions, describeValue, isBuilt, OTHER_COPY } from '../../errors.js';
import { Compilable } from '../../plan/compilable.js';
import { isRecord, snapshotFields } from '../../types/snapshot.js';
import { checkSchemas } from '../options.js';
import type { Link } from '../pool/link.js';
import type { Deadline } from './deadline.js';
import type { Bindable } from './planner.js';

/** One call of an executor. */
export interface Call extends Bindable {
  /** Set when the statement is to run for each of these. */
  readonly paramSets: readonly Params[] | undefined;
  /** Set when it does this on its link, in place of running its statement. */
  readonly job: Job | undefined;
  /** What the job has given. */
  outcome: unknown;
  deadline: Deadline | undefined;
}

/** Work of several statements on one link: a batch, a load or an explain. */
export interface Job {
  /** The first statement, which stands for all. */
  readonly statement: unknown;
  /** The options that it takes, if they are not those of any call. */
  readonly options?: readonly string[];
  /** Set while the work waits for the user's code, to what another use of the link is then told. */
  readonly excludes?: string | undefined;
  run(link: Link, call: Call): Promise<unknown>;
}

/** An INSERT, which may take sets of parameters as its rows. */
interface RowTaker {
  withParamRows(sets: readonly Params[]): Compilable | undefined;
}

export const RUN_OPTIONS = ['signal', 'timeoutMs', 'schemaTranslate'];

export function checkStatement(statement: unknown): Compilable {
  if (statement instanceof Compilable) {
    const { kind } = statement.node;
    if (kind === 'select' || kind === 'raw' || 'extras' in statement.node) return statement;
    throw new ArgumentError('An expression cannot run by itself. Wrap it: select(expression).');
  }
  const has = (name: string): boolean => typeof statement === 'object' && statement !== null && name in statement;
  let advice = 'Make one with select(), insert(), update() or deleteFrom().';
  if (typeof statement === 'string') advice = 'For raw SQL use the sql tag: sql`…`.';
  else if (has('doNothing')) advice = 'Finish onConflict() with .doNothing() or .doUpdate().';
  else if (has('args')) advice = 'Pass the statement itself, not what compile() gives.';
  else if (has('c')) advice = 'To read a table, pass select(table).';
  else if (isBuilt(statement)) advice = `It is ${OTHER_COPY}.`;
  throw new ArgumentError(`Expected a statement, got ${describeValue(statement)}. ${advice}`);
}

function checkParamSet(params: unknown): Params {
  if (isRecord(params)) return params as Params;
  throw new ArgumentError(`Parameters go by name, in an object or an array of objects; got ${describeValue(params)}.`);
}

/** Checks a call's arguments. */
export function toCall(
  given: unknown,
  params: unknown,
  options: RunOptions | undefined,
  defaultSchemas: SchemaTranslate | undefined,
  readOnly: boolean,
  job?: Job,
): Call {
  const statement: Compilable & Partial<RowTaker> = checkStatement(given);
  let schemas = defaultSchemas;
  if (options !== undefined) {
    checkOptions(options, job?.options ?? RUN_OPTIONS, 'A call');
    schemas = checkSchemas(options.schemaTranslate) ?? schemas;
  }
  const sets = Array.isArray(params) ? Array.from(params, checkParamSet) : undefined;
  const asRows = sets && statement.withParamRows?.(sets);
  return {
    statement: asRows ?? statement,
    params: sets || params === undefined ? undefined : checkParamSet(params),
    paramSets: asRows ? undefined : sets?.map((set) => snapshotFields(set)),
    schemas,
    readOnly,
    job,
    outcome: undefined,
    deadline: undefined,
  };
}

/** Call it before a call has to wait, since the caller is free to change the parameters meanwhile. */
export function detach(call: Call): void {
  if (call.params !== undefined) call.params = snapshotFields(call.params);
}
