// Builds the target of each `import('./…')` as a file that imports nothing: its caller hands it what it needs.
// With imports of its own, a user's esbuild would cut the shared code into chunks, which takes back three quarters of
// what loading on demand saves, or in a bundle of one file wrap all that code in initializers.
import { readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { build } from 'esbuild';
import ts from 'typescript';

const NAMESPACE = 'on-demand';
const OPTIONS = { bundle: true, format: 'esm', target: 'es2022', write: false };

const parse = (name, code) => ts.createSourceFile(name, code, ts.ScriptTarget.Latest, true);
const sourceOf = (folder, specifier) => resolve(folder, specifier.replace(/\.js$/, '.ts'));
const namesAndAliases = ({ elements }) =>
  elements.map(({ name, propertyName = name }) => [propertyName.text, name.text]);
const namesBoundBy = ({ name }) =>
  ts.isIdentifier(name) ? [name.text] : name.elements.filter(ts.isBindingElement).flatMap(namesBoundBy);

/** The source files that importing `entries` loads at once. */
async function loadedAtStart(entries) {
  const options = { ...OPTIONS, entryPoints: entries, outdir: 'dist', packages: 'external', metafile: true };
  const { inputs } = (await build(options)).metafile;
  const files = new Set(entries);
  for (const file of files) {
    for (const { path, kind, external } of inputs[file].imports) {
      if (kind === 'import-statement' && !external) files.add(path);
    }
  }
  return new Set(Array.from(files, (file) => resolve(file)));
}

/** One module of `target` and all that it needs, but for packages and the files in `shared`. */
async function bundleApart(target, shared) {
  if (shared.has(target)) throw new Error(`${target} is loaded at start anyway. Import it as usual.`);
  const leaveShared = ({ path, resolveDir, kind }) => {
    if (kind === 'entry-point') return undefined;
    if (!path.startsWith('.')) return { path, external: true };
    const file = sourceOf(resolveDir, path);
    return shared.has(file) ? { path: file, external: true } : undefined;
  };
  const plugins = [{ name: 'leave-shared', setup: (inner) => inner.onResolve({ filter: /./ }, leaveShared) }];
  return (await build({ ...OPTIONS, entryPoints: [target], plugins })).outputFiles[0].text;
}

function importedBy({ importClause, moduleSpecifier }) {
  const from = moduleSpecifier.getText();
  if (importClause?.name || !importClause?.namedBindings?.elements)
    throw new Error(`A module that is loaded on demand can import only names in braces, also from ${from}.`);
  return namesAndAliases(importClause.namedBindings).map(([name, alias]) => ({ name, alias, from }));
}

/** Declarations stay at the top level, where they minify best. Whatever runs moves into `withImports`. */
function withoutImports(code) {
  const [needs, variables, functions, steps, exported] = [[], [], [], [], []];
  for (const statement of parse('bundle.js', code).statements) {
    if (ts.isImportDeclaration(statement)) needs.push(...importedBy(statement));
    else if (ts.isExportDeclaration(statement)) exported.push(...namesAndAliases(statement.exportClause));
    else if (ts.isFunctionDeclaration(statement)) functions.push(statement.getText());
    else if (!ts.isVariableStatement(statement)) steps.push(statement.getText());
    else {
      const { declarations } = statement.declarationList;
      variables.push(...declarations.flatMap(namesBoundBy));
      steps.push(...declarations.map((declaration) => `(${declaration.getText()});`));
    }
  }
  const aliases = needs.map(({ alias }) => alias);
  const contents = `var ${['loadedExports', ...aliases, ...variables]};
    ${functions.join('\n')}
    export function withImports(...handed) {
      if (loadedExports) return loadedExports;
      [${aliases}] = handed;
      ${steps.join('\n')}
      return loadedExports = { ${exported.map(([name, alias]) => `${alias}: ${name}`)} };
    }`;
  return { needs, contents };
}

/** The calls `import('./…')` in a source file, the last first. */
function relativeImportCalls(path, code) {
  const calls = [];
  const visit = (node) => {
    const isImport = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
    if (isImport && ts.isStringLiteral(node.arguments[0]) && node.arguments[0].text.startsWith('.'))
      calls.unshift(node);
    ts.forEachChild(node, visit);
  };
  if (code.includes('import(')) visit(parse(path, code));
  return calls;
}

/** An esbuild plugin. What `entries` load at once is handed over, and so is never copied. */
export function onDemand(entries) {
  const modules = new Map();
  let shared;

  async function withHandOver({ path }) {
    let contents = readFileSync(path, 'utf8');
    const calls = relativeImportCalls(path, contents);
    if (calls.length === 0) return undefined;
    shared ??= loadedAtStart(entries);
    for (const call of calls) {
      const target = sourceOf(dirname(path), call.arguments[0].text);
      const detached = withoutImports(await bundleApart(target, await shared));
      const specifier = `${NAMESPACE}:${relative('.', target)}`;
      modules.set(specifier, detached.contents);
      const handed = detached.needs.map((_, i) => `handed_${call.end}_${i}`);
      const imports = detached.needs.map(({ name, from }, i) => `import { ${name} as ${handed[i]} } from ${from};`);
      const loading = `import(${JSON.stringify(specifier)}).then((file) => file.withImports(${handed}))`;
      contents = contents.slice(0, call.getStart()) + loading + contents.slice(call.end) + imports.join('');
    }
    return { contents, loader: 'ts' };
  }

  return {
    name: NAMESPACE,
    setup(outer) {
      outer.onLoad({ filter: /\.ts$/, namespace: 'file' }, withHandOver);
      outer.onResolve({ filter: new RegExp(`^${NAMESPACE}:`) }, ({ path }) => ({ path, namespace: NAMESPACE }));
      outer.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) => ({ contents: modules.get(path) }));
    },
  };
}

/** In CommonJS such a file is required, since a loader that uses `vm`, as Jest's does, may refuse `import()`. */
export function requireOnDemand(code) {
  return code.replace(/\bimport\(("\.[^"]+\.cjs")\)/g, 'Promise.resolve().then(() => require($1))');
}
