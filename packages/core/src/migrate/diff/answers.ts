import { ArgumentError, checkOptions, describeValue } from '../../errors.js';
import { type Place, pathOf } from '../model/state.js';
import { MigrationError } from '../steps/migration.js';

/** What `diff` cannot know by itself. A path is `table`, `table.column` or `enum.member`, with or without its schema. */
export interface DiffOptions {
  /** Old paths and their new ones, as in `{ people: 'users', 'people.name': 'users.full_name' }`. */
  readonly renames?: Readonly<Record<string, string>> | undefined;
  /** By new path, the value or expression for rows that have none in a column that is or becomes NOT NULL. */
  readonly fill?: Readonly<Record<string, unknown>> | undefined;
  /** The old paths of the tables, columns and sequences that may be dropped with what they hold. */
  readonly allowLoss?: readonly string[] | undefined;
  /** On PostgreSQL, add indexes and constraints to the tables that exist without blocking writes. */
  readonly concurrently?: boolean | undefined;
}

/** Something that only the user can say. `candidates` are the new paths that a lost thing may have been renamed to. */
export type Question =
  | { readonly about: 'loss'; readonly noun: string; readonly path: string; readonly candidates: readonly string[] }
  | { readonly about: 'fill'; readonly path: string; readonly table: Place; readonly column: string };

function advice(question: Question): string {
  const path = JSON.stringify(question.path);
  if (question.about === 'fill')
    return `${path} is NOT NULL, and the rows that exist may have no value for it. Give one: fill: { ${path}: … }.`;
  const { noun, candidates } = question;
  const target =
    candidates.length === 1 ? JSON.stringify(candidates[0]) : `… }, with one of ${candidates.join(', ')} {`;
  const rename =
    candidates.length === 0 ? '' : ` If it was renamed, say renames: { ${path}: ${target} }.`.replace(' { }', '');
  return `The ${noun} ${path} is gone.${rename} To drop it and its data, say allowLoss: [${path}].`;
}

/** The user's answers, and the questions that they leave open. */
export class Answers {
  readonly questions: Question[] = [];
  readonly concurrently: boolean | undefined;
  readonly #renames: Map<string, string>;
  readonly #fills: Map<string, unknown>;
  readonly #losses: Set<string>;
  /** The renames that have not fitted yet. One whose old name has been found has the new names that would fit. */
  readonly #unused: Map<string, readonly string[] | undefined>;

  constructor(options: DiffOptions = {}) {
    checkOptions(options, ['renames', 'fill', 'allowLoss', 'concurrently'], 'diff()');
    const { renames = {}, fill = {}, allowLoss = [] } = options;
    if (!Array.isArray(allowLoss))
      throw new ArgumentError(
        `allowLoss takes an array of paths, such as ['users.age'], got ${describeValue(allowLoss)}.`,
      );
    this.concurrently = options.concurrently || undefined;
    this.#renames = new Map(Object.entries(renames));
    this.#fills = new Map(Object.entries(fill));
    this.#losses = new Set(allowLoss);
    this.#unused = new Map(Array.from(this.#renames.keys(), (from) => [from, undefined]));
  }

  /** Which of `candidates` a thing was renamed to. Each has several paths, of which the user may give any. */
  renamed<T>(
    paths: readonly string[],
    candidates: Iterable<T>,
    pathsOf: (candidate: T) => readonly string[],
  ): T | undefined {
    const from = paths.find((path) => this.#renames.has(path));
    if (from === undefined) return undefined;
    const to = this.#renames.get(from) as string;
    const all = [...candidates];
    const found = all.find((each) => pathsOf(each)[0] === to) ?? all.find((each) => pathsOf(each).includes(to));
    if (found !== undefined) this.#unused.delete(from);
    else if (this.#unused.has(from))
      this.#unused.set(
        from,
        all.map((each) => pathsOf(each)[0] as string),
      );
    return found;
  }

  /** Asks whether something may go, unless that has been said. */
  checkLoss(noun: string, paths: readonly string[], candidates: readonly string[]): void {
    if (!paths.some((path) => this.#losses.has(path)))
      this.questions.push({ about: 'loss', noun, path: paths[0] as string, candidates });
  }

  /** The value for the rows that lack one. If it is needed and not given, it is asked for. */
  fillFor(table: Place, column: string, isNeeded: boolean): unknown {
    const paths = pathsOf(table, column);
    const value = paths.map((path) => this.#fills.get(path)).find((each) => each !== undefined);
    if (value === undefined && isNeeded)
      this.questions.push({ about: 'fill', path: paths[0] as string, table, column });
    return value;
  }

  /** A rename that fits nothing is most likely misspelt, and would let a loss pass that was meant for something else. */
  checkRenames(): void {
    for (const [from, candidates] of this.#unused) {
      const to = this.#renames.get(from);
      const problem = candidates
        ? `the new schema has no "${to}" in its place. It has ${candidates.slice(0, 20).join(', ') || 'nothing there'}`
        : `the old schema has no table, column, enum, member or sequence "${from}", or its table is gone`;
      throw new MigrationError(
        `Cannot rename "${from}" to "${to}": ${problem}. Use the names in the database, as in users.full_name.`,
      );
    }
  }

  /** Throws if a question is open. */
  check(): void {
    if (this.questions.length > 0) throw new MigrationError(this.questions.map(advice).join('\n'));
  }
}

/** The ways to name something: with its schema, and without. */
export const pathsOf = (place: Place, ...rest: string[]): string[] => [
  pathOf(place, ...rest),
  pathOf({ name: place.name }, ...rest),
];
