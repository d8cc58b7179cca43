import { ArgumentError } from '../../errors.js';
import { Answers, pathsOf, type Question } from '../../migrate/diff/answers.js';
import { diffStates } from '../../migrate/diff/diff.js';
import { type ColumnState, pathOf, type State } from '../../migrate/model/state.js';
import type { Change } from '../../migrate/steps/change.js';
import { Mismatch } from '../../types/mismatch.js';
import type { Context } from '../context.js';
import type { Values } from './command.js';
import { parseFill } from './fills.js';

// What `generate` cannot know by itself comes from flags, or else from the user at a terminal.

export const ANSWER_FLAGS = {
  rename: { type: 'string', multiple: true },
  fill: { type: 'string', multiple: true },
  'allow-loss': { type: 'string', multiple: true },
  concurrently: { type: 'boolean' },
} as const;

type Ask = NonNullable<Context['ask']>;

/** What the user has said so far. */
interface Said {
  readonly renames: Map<string, string>;
  readonly fills: Map<string, unknown>;
  readonly losses: string[];
}

function splitPair(text: string, flag: string, example: string): [string, string] {
  const at = text.indexOf('=');
  if (at > 0) return [text.slice(0, at), text.slice(at + 1)];
  throw new ArgumentError(`${flag} takes a pair, as in ${flag} ${example}.`);
}

function columnAt(state: State, path: string): ColumnState | undefined {
  const fitting = [...state.tables.values()].flatMap((table) =>
    table.columns.flatMap((column) => (pathsOf(table, column.name).includes(path) ? [{ table, column }] : [])),
  );
  return (fitting.find(({ table, column }) => pathOf(table, column.name) === path) ?? fitting[0])?.column;
}

function fillFrom(text: string, path: string, after: State): unknown {
  const column = columnAt(after, path);
  if (column === undefined)
    throw new ArgumentError(
      `--fill ${path} names no column of the schema. Write table.column with the names in the database, not the keys in your code.`,
    );
  try {
    return parseFill(text, column.type);
  } catch (error) {
    throw error instanceof Mismatch ? new ArgumentError(`Cannot fill ${path}: ${error.message}.`) : error;
  }
}

function saidByFlags(flags: Values<typeof ANSWER_FLAGS>, after: State): Said {
  const pairs = (flag: 'rename' | 'fill', example: string): [string, string][] => {
    const all = (flags[flag] ?? []).map((text) => splitPair(text, `--${flag}`, example));
    const twice = all.find(([path], i) => all.findIndex(([other]) => other === path) < i);
    if (twice) throw new ArgumentError(`--${flag} is given twice for ${twice[0]}. Keep one.`);
    return all;
  };
  return {
    renames: new Map(pairs('rename', 'users.name=users.full_name')),
    fills: new Map(pairs('fill', 'users.credit=0').map(([path, text]) => [path, fillFrom(text, path, after)])),
    losses: [...(flags['allow-loss'] ?? [])],
  };
}

/** A word as a shell takes it. */
const shellWord = (text: string): string =>
  /^[\p{L}\p{N}_.=-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;

function flagsFor(question: Question, all: readonly Question[]): string {
  const { path } = question;
  if (question.about === 'fill') {
    const mayBeRenamed = all.some((other) => other.about === 'loss' && other.candidates.includes(path));
    const pass = mayBeRenamed ? 'Unless it is a renamed column, pass' : 'Pass';
    return `${path} is NOT NULL, so the existing rows need a value. ${pass} --fill ${shellWord(`${path}=VALUE`)}`;
  }
  const { noun, candidates } = question;
  const [only = 'NEW'] = candidates.length === 1 ? candidates : [];
  const choices = candidates.length > 1 ? `, where NEW is one of ${candidates.join(', ')}` : '';
  const rename =
    candidates.length > 0 ? ` If it was renamed, pass --rename ${shellWord(`${path}=${only}`)}${choices}.` : '';
  return `The ${noun} ${path} is gone.${rename} To drop it and its data, pass --allow-loss ${shellWord(path)}`;
}

async function askAboutLoss(question: Question & { about: 'loss' }, said: Said, ask: Ask): Promise<void> {
  const { noun, path, candidates } = question;
  const choices = [
    ...candidates.map((candidate, i) => `${i + 1}) It was renamed to ${candidate}`),
    'd) Drop it and its data',
    'q) Quit, and write nothing',
  ];
  for (let lead = `The ${noun} ${path} is gone.\n  ${choices.join('\n  ')}\n`; ; lead = '') {
    const answer = (await ask(`${lead}Which one? `)).trim().toLowerCase();
    const renamed = /^\d+$/.test(answer) ? candidates[Number(answer) - 1] : undefined;
    if (renamed !== undefined) return void said.renames.set(path, renamed);
    if (answer === 'd') return void said.losses.push(path);
    if (answer === 'q') throw new ArgumentError('Nothing was written.');
  }
}

async function askForFill(path: string, after: State, said: Said, ask: Ask): Promise<void> {
  let lead = `${path} is NOT NULL, so the existing rows need a value. Text is taken as typed, with no quotes.`;
  while (!said.fills.has(path)) {
    const text = await ask(`${lead}\nValue: `);
    try {
      said.fills.set(path, fillFrom(text, path, after));
    } catch (error) {
      if (!(error instanceof ArgumentError)) throw error;
      lead = error.message;
    }
  }
}

/** A fill that no step takes would leave the user believing that it was written. */
function checkFillsUsed(paths: Iterable<string>, changes: readonly Change[]): void {
  const filled = changes.flatMap((change) =>
    'fill' in change && change.fill ? pathsOf(change.table, change.column.name) : [],
  );
  for (const path of paths) {
    if (!filled.includes(path))
      throw new ArgumentError(
        `--fill ${path} is not needed: that column is not being added to an existing table or made NOT NULL. Leave it out.`,
      );
  }
}

/** The changes from one state to another, once every question about them is answered. */
export async function settleChanges(
  before: State,
  after: State,
  flags: Values<typeof ANSWER_FLAGS>,
  { ask }: Context,
): Promise<Change[]> {
  const said = saidByFlags(flags, after);
  const givenFills = [...said.fills.keys()];
  for (;;) {
    const answers = new Answers({
      renames: Object.fromEntries(said.renames),
      fill: Object.fromEntries(said.fills),
      allowLoss: said.losses,
      concurrently: flags.concurrently,
    });
    const changes = diffStates(before, after, answers);
    // An answer may settle other questions or raise new ones, so they are asked one at a time.
    const [question] = answers.questions;
    if (question === undefined) {
      checkFillsUsed(givenFills, changes);
      return changes;
    }
    if (ask === undefined)
      throw new ArgumentError(
        [
          'Nothing was written. There is no terminal to ask in, so answer with flags:',
          ...answers.questions.map((each) => flagsFor(each, answers.questions)),
        ].join('\n  '),
      );
    await (question.about === 'loss' ? askAboutLoss(question, said, ask) : askForFill(question.path, after, said, ask));
  }
}
