// Finds what users can call, by following the packages' exports through their members and their results.
import { readdirSync } from 'node:fs';
import { relative } from 'node:path';
import ts from 'typescript';
import { read, root } from './pages.js';

const config = ts.parseJsonConfigFileContent(JSON.parse(read('tsconfig.json')), ts.sys, root);

/** The project's options, which resolve the packages to their sources. */
export const OPTIONS = { ...config.options, noUnusedLocals: false, verbatimModuleSyntax: false };

/** The source file of each entry point, by the name that it is imported by. */
export const ENTRIES = new Map(
  readdirSync(`${root}packages`)
    .map((folder) => JSON.parse(read(`packages/${folder}/package.json`)))
    .flatMap(({ name, exports }) => Object.keys(exports).map((path) => name + path.slice(1)))
    .filter((entry) => !entry.endsWith('.json'))
    .map((entry) => [
      entry,
      ts.resolveModuleName(entry, `${root}x.ts`, OPTIONS, ts.sys).resolvedModule.resolvedFileName,
    ]),
);

/** Users pass these around, but it is the library, a dialect or a framework that calls their members. */
const CONTRACTS = ['Dialect', 'Driver', 'SqlType', 'CustomType', 'StandardSchema', 'D1Binding', 'D1Statement'];

export const pathOf = (node) => relative(root, node.getSourceFile().fileName);
export const isOurs = (node) => /^packages\/[^/]+\/src\//.test(pathOf(node));

export function exportsOf(program, file) {
  const checker = program.getTypeChecker();
  return checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
}

const isPublic = (declaration) =>
  isOurs(declaration) &&
  !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier) &&
  !ts.getJSDocTags(declaration).some(({ tagName }) => tagName.text === 'internal');

/** Each function and method that users call, with its file and the examples in its doc comments. */
export function callablesOf(program) {
  const checker = program.getTypeChecker();
  const seen = new Set();
  const callables = [];

  function visitType(type, owner) {
    if (type.isUnionOrIntersection()) return void type.types.map((part) => visitType(part, owner));
    if (!(type.flags & ts.TypeFlags.Object)) return;
    const { symbol } = type;
    if (symbol?.name === 'Promise') return visitType(checker.getAwaitedType(type), owner);
    if (!symbol?.declarations?.some(isOurs) || CONTRACTS.includes(symbol.name)) return;
    const isNamed = symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface);
    for (const member of type.getProperties()) {
      // Names that are no identifiers carry types, or are called by the language.
      if (!/^[a-z]\w*$/i.test(member.name)) continue;
      const parent = member.declarations?.[0]?.parent.name?.text;
      visitValue(member, `${parent ?? (isNamed ? symbol.name : owner)}.${member.name}`);
    }
  }

  /** An override with no comment of its own shows that of its base class. */
  function overridden({ parent, name, jsDoc }) {
    if (jsDoc !== undefined || !ts.isClassDeclaration(parent)) return [];
    return checker.getBaseTypes(checker.getTypeAtLocation(parent)).flatMap((base) => base.getProperty(name.text) ?? []);
  }

  function visitValue(symbol, name) {
    const [declaration] = symbol.declarations?.filter(isPublic) ?? [];
    if (declaration === undefined || seen.has(declaration)) return;
    seen.add(declaration);
    const type = checker.getTypeOfSymbol(symbol);
    const signatures = type.getCallSignatures();
    if (signatures.length > 0) {
      const examples = [symbol, ...signatures, ...overridden(declaration)]
        .flatMap((documented) => documented.getJsDocTags(checker))
        .filter((tag) => tag.name === 'example');
      callables.push({
        name,
        file: pathOf(declaration),
        examples: examples.map((tag) => ts.displayPartsToString(tag.text)),
      });
    }
    for (const signature of signatures) visitType(signature.getReturnType(), `${name}()`);
    visitType(type, name);
  }

  for (const [entry, file] of ENTRIES) {
    if (entry === '@pkg/core/dialect') continue;
    for (const exported of exportsOf(program, file)) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      if (symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))
        visitType(checker.getDeclaredTypeOfSymbol(symbol), exported.name);
      if (symbol.flags & ts.SymbolFlags.Value) visitValue(symbol, exported.name);
    }
  }
  return callables;
}
