// Puts the functions and classes of a built file beside the code that they are most like, as a linker's order file does, so
// that gzip finds more to share. No move changes what the code does. `tune-order.mjs` writes the list.
import { readFileSync } from 'node:fs';
import ts from 'typescript';

export const ORDER_FILE = new URL('function-order.txt', import.meta.url);

const isPlainMember = (member) =>
  !ts.isClassStaticBlockDeclaration(member) &&
  !(member.name && ts.isComputedPropertyName(member.name)) &&
  !(ts.isPropertyDeclaration(member) && member.modifiers?.length);

/** Whether making a value reads nothing and runs nothing, so that it may be made earlier. */
function isInert(node) {
  if (ts.isArrowFunction(node) || ts.isLiteralExpression(node)) return true;
  if (ts.isNewExpression(node)) return /^(Weak)?(Map|Set)$/.test(node.expression.text) && !node.arguments?.length;
  if (ts.isClassExpression(node)) return !node.heritageClauses && node.members.every(isPlainMember);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(isInert);
  const isInertProperty = (each) => ts.isPropertyAssignment(each) && isPlainMember(each) && isInert(each.initializer);
  return ts.isObjectLiteralExpression(node) && node.properties.every(isInertProperty);
}

/** The top-level statements of a module, with each variable as one of its own. */
export function statementsOf(code) {
  const { statements, endOfFileToken } = ts.createSourceFile('chunk.js', code, ts.ScriptTarget.Latest);
  const parts = statements.flatMap((statement) => {
    const text = code.slice(statement.pos, statement.end);
    const { declarationList: list } = statement;
    if (!list || list.flags & ts.NodeFlags.BlockScoped || statement.modifiers)
      return { name: statement.name?.text, isFunction: ts.isFunctionDeclaration(statement), text };
    return list.declarations.map(({ name, initializer, pos, end }, i) => ({
      name: name.text,
      isInert: ts.isIdentifier(name) && initializer !== undefined && isInert(initializer),
      declaration: code.slice(pos, end).trim(),
      text: `${i === 0 ? code.slice(statement.pos, end) : `var ${code.slice(pos, end)}`};`,
    }));
  });
  return [...parts, { text: code.slice(endOfFileToken.pos) }];
}

/** The list has a paragraph for each file. Files have hashes for names, so a paragraph is known by the names in it. */
function orderOf(statements) {
  const declared = new Set(statements.map(({ name }) => name));
  const paragraphs = readFileSync(ORDER_FILE, 'utf8').split('\n\n');
  const isOwn = (names) => names.filter((name) => declared.has(name)).length > 0.8 * names.length;
  return paragraphs.map((text) => text.trim().split(/\s+/)).find(isOwn) ?? [];
}

/** A function, which is hoisted, follows the name before it in the list. So does an inert value, unless that would delay it. */
function inOrder(statements, names) {
  const byName = new Map(statements.map((statement) => [statement.name, statement]));
  const followers = new Map([[undefined, []]]);
  let anchor;
  for (const statement of new Set(names.flatMap((name) => byName.get(name) ?? []))) {
    const comesEarlier = statement.isInert && statements.indexOf(anchor) < statements.indexOf(statement);
    if (statement.isFunction || comesEarlier) followers.get(anchor).push(statement);
    else {
      anchor = statement;
      followers.set(anchor, []);
    }
  }
  const moved = new Set([...followers.values()].flat());
  // Those that follow no name go ahead of all that are listed.
  const first = statements.find(({ name }) => names.includes(name));
  return statements.flatMap((statement) => [
    ...(statement === first ? followers.get(undefined) : []),
    ...(moved.has(statement) ? [] : [statement, ...(followers.get(statement) ?? [])]),
  ]);
}

export function withFunctionsInOrder(code) {
  const statements = statementsOf(code);
  const names = orderOf(statements);
  if (names.length === 0) return code;
  return inOrder(statements, names)
    .map(({ text }) => text)
    .join('');
}
