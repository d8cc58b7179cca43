import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { beforeAll, expect, it } from 'vitest';

const HEAD = `import { type Executor, insert, MetaData, merge, sql, t, update } from '@pkg/core';
declare const db: Executor;
const users = new MetaData().table('users', {
  id: t.integer().narrow<UserId>().primaryKey(), name: t.text().notNull(), bio: t.text(), size: t.integer().generated(sql\`1\`),
  group: t.integer().narrow<GroupId>(),
});
type UserId = number & { brand: 'user' };
type GroupId = number & { brand: 'group' };`;

/** A mistake, the text that TypeScript marks, and what it says there. */
const MISTAKES = [
  [
    "insert(users).values({ name: 'a', bioo: 'x' })",
    'bioo',
    /^Type '"x"' is not assignable to type '"bioo is not a column"'\.$/,
  ],
  ["insert(users).values({ name: 'a', bioo: null })", 'bioo', /"bioo is not a column"/],
  ["insert(users).values({ nmae: 'a' })", 'nmae', /'nmae' does not exist/],
  ["insert(users).values({ name: 'a', size: 1 })", 'size', /"size is generated"/],
  ["insert(users).values({ name: 1, bio: 'x' })", 'name', /^Type 'number' is not assignable/],
  ["insert(users).values([{ name: 'a' }, { name: 'b', bioo: 'x' }])", 'bioo', /"bioo is not a column"/],
  ["insert(users).values([{ name: 'a' }, { bio: 'x' }])", "{ bio: 'x' }", /Property 'name' is missing/],
  ["update(users).values({ name: 'a', bioo: 'x' })", 'bioo', /'bioo' does not exist .* Did you mean to write 'bio'\?$/],
  ["insert(users).onConflict('id').doUpdate({ name: 'a', bioo: 'x' })", 'bioo', /'bioo' does not exist/],
  ["merge(users).whenNotMatched().insert({ name: 'a', bioo: 'x' })", 'bioo', /Did you mean to write 'bio'\?$/],
  [
    "db.all(insert(users).values({ bio: 'x' }))",
    "db.all(insert(users).values({ bio: 'x' }))",
    /^Argument of type '\[\]' is not assignable to parameter of type 'ValuesNeededFor<"name",/,
  ],
  ['users.c.id.eq(users.c.group)', 'users.c.group', /OfBrand<UserId>/],
];

let errors;
beforeAll(() => {
  const path = (name) => fileURLToPath(new URL(name, import.meta.url));
  const { options } = ts.getParsedCommandLineOfConfigFile(
    path('../../tsconfig.json'),
    { noUnusedLocals: false },
    ts.sys,
  );
  const [file, text] = [path('mistakes.ts'), [...MISTAKES.map(([code]) => `() => ${code};`), HEAD].join('\n')];
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === file ? text : ts.sys.readFile(name));
  const program = ts.createProgram([file], { ...options, types: [] }, host);
  errors = program.getSemanticDiagnostics(program.getSourceFile(file)).map(({ start, length, messageText }) => ({
    line: text.slice(0, start).split('\n').length - 1,
    marked: text.slice(start, start + length),
    message: ts.flattenDiagnosticMessageText(messageText, '\n'),
  }));
});

it('finds nothing wrong beside the mistakes', () => {
  expect(errors.filter(({ line }) => line >= MISTAKES.length)).toEqual([]);
});

it.each(MISTAKES.map((mistake, line) => [...mistake, line]))('marks %s once', (_, marked, wording, line) => {
  expect(errors.filter((error) => error.line === line)).toEqual([
    { line, marked, message: expect.stringMatching(wording) },
  ]);
});
