import type { Params } from '../../compile/resolve/context.js';
import type { ExplainOptions, SchemaTranslate } from '../../contracts/executor.js';
import { ArgumentError, checkOptions, describeValue, isBuilt, OTHER_COPY } from '../../errors.js';
import type { Plannable } from '../../plan/cache.js';
import { Compilable } from '../../plan/compilable.js';
import { isRecord, snapshotFields } from '../../types/snapshot.js';
import { checkSchemas } from '../options.js';
import type { Link } from '../pool/link.js';
import type { Deadline } from './deadline.js';

/** One call of an executor. */
export interface Call {
  readonly statement: Plannable;
  params: Params | undefined;
  /** Set when the statement is to run for each of these. */
  readonly paramSets: readonly Params[] | undefined;
  readonly schemas: SchemaTranslate | undefined;
  readonly readOnly: boolean;
  /** Set when its plan is wanted in place of its result. */
  readonly explain: ExplainOptions | undefined;
  /** Set when it does this on its link, in place of running its statement. */
  job: ((link: Link) => Promise<undefined>) | undefined;
  deadline: Deadline | undefined;
}

/** Work of several statements on one link: a batch or a load. */
export interface Job<T> {
  /** The first statement, which stands for all. */
  readonly statement: unknown;
  /** Set while the work waits for the user's code, to what another use of the link is then told. */
  readonly excludes?: string | undefined;
  run(link: Link, call: Call): Promise<T>;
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
  options: ExplainOptions | undefined,
  defaultSchemas: SchemaTranslate | undefined,
  readOnly: boolean,
  explains?: boolean,
): Call {
  let statement = checkStatement(given);
  let schemas = defaultSchemas;
  if (options !== undefined) {
    checkOptions(options, explains ? [...RUN_OPTIONS, 'analyze'] : RUN_OPTIONS, 'A call');
    schemas = checkSchemas(options.schemaTranslate) ?? schemas;
  }
  if (!Array.isArray(params)) {
    return {
      statement,
      params: params === undefined ? params : checkParamSet(params),
      paramSets: undefined,
      schemas,
      readOnly,
      explain: explains ? { ...options } : undefined,
      job: undefined,
      deadline: undefined,
    };
  }
  if (explains) throw new ArgumentError('explain() takes one set of parameters.');
  const sets = Array.from(params, checkParamSet);
  const asRows = (statement as { withParamRows?(sets: readonly Params[]): Compilable | undefined }).withParamRows?.(
    sets,
  );
  statement = asRows ?? statement;
  return {
    statement,
    params: undefined,
    paramSets: asRows ? undefined : sets.map((set) => snapshotFields(set)),
    schemas,
    readOnly,
    explain: undefined,
    job: undefined,
    deadline: undefined,
  };
}

/** Call it before a call has to wait, since the caller is free to change the parameters meanwhile. */
export function detach(call: Call): void {
  if (call.params !== undefined) call.params = snapshotFields(call.params);
}
