// Each `@example` in the sources is a module of its own, which imports the names that it uses and does not declare.
import ts from 'typescript';
import { beforeAll, expect, it } from 'vitest';
import { root } from './pages.js';
import { callablesOf, ENTRIES, exportsOf, isOurs, OPTIONS, pathOf } from './public-api.js';

const SCHEMA = `${root}test/docs/example-schema.ts`;

let sources;
beforeAll(() => {
  sources = ts.createProgram([SCHEMA, ...ENTRIES.values()], OPTIONS);
});

function examplesIn(file) {
  const found = [];
  const visit = (node) => {
    for (const tag of node.jsDoc?.flatMap((doc) => doc.tags ?? []) ?? []) {
      if (tag.tagName.text !== 'example') continue;
      const place = `${pathOf(file)}:${file.getLineAndCharacterOfPosition(tag.pos).line + 1}`;
      found.push({ file: file.fileName, place, code: ts.getTextOfJSDocComment(tag.comment) });
    }
    ts.forEachChild(node, visit);
  };
  if (file.text.includes('@example')) visit(file);
  return found;
}

function withImports({ file, code }, exported) {
  const { statements } = ts.createSourceFile('example.ts', code, OPTIONS.target);
  const declared = statements
    .flatMap((statement) => statement.declarationList?.declarations ?? [statement])
    .flatMap(({ name }) => name?.elements?.map((element) => element.name.text) ?? name?.text);
  const imports = [...new Set(code.match(/\w+/g))]
    .filter((name) => !declared.includes(name))
    .flatMap((name) => {
      // Adapters share their names, and an adapter's example means its own.
      const from = [file, ...exported.keys()].find((module) => exported.get(module)?.has(name));
      return from === undefined ? [] : `import { ${name} } from ${JSON.stringify(from.replace(/ts$/, 'js'))};`;
    });
  return `${code}\n${imports.join('\n')}\nexport {};`;
}

it('each function and method that users call has an example that calls it', () => {
  const callables = callablesOf(sources);
  expect(callables.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['select', 'func.sum', 'Executor.all', 'OnConflict.doNothing', 'op.addColumn']),
  );
  const lacking = callables.filter(({ name, examples }) => {
    const call = new RegExp(`\\b${name.split('.').at(-1)}[(<\`]`);
    return !examples.some((code) => call.test(code));
  });
  expect(lacking.map(({ file, name }) => `${file}: ${name}`)).toEqual([]);
});

it('each example type-checks', () => {
  const namesOf = (file) => [file, new Set(exportsOf(sources, file).map(({ name }) => name))];
  const exported = new Map([SCHEMA, ...ENTRIES.values()].map(namesOf));
  // The main entry has only the type of this class, and the entry for dialects has the class too.
  exported.get(ENTRIES.get('@pkg/core')).delete('SqlType');
  const examples = sources.getSourceFiles().filter(isOurs).flatMap(examplesIn);
  expect(examples.length).toBeGreaterThan(100);

  const modules = new Map(
    examples.map((example, i) => {
      const name = `${root}test/docs/example-${i}.ts`;
      return [name, ts.createSourceFile(name, withImports(example, exported), OPTIONS.target)];
    }),
  );
  const host = {
    ...ts.createCompilerHost(OPTIONS),
    getSourceFile: (name) => modules.get(name) ?? sources.getSourceFile(name),
  };
  const program = ts.createProgram([SCHEMA, ...modules.keys()], OPTIONS, host);
  const faultsOf = (file, place) =>
    [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ messageText }) => `${place}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    );
  expect(faultsOf(program.getSourceFile(SCHEMA), 'the schema')).toEqual([]);
  expect([...modules.values()].flatMap((file, i) => faultsOf(file, examples[i].place))).toEqual([]);
});
