// Two changes to a built file that a user's minifier cannot make by itself. Stack traces keep their names.
import ts from 'typescript';

/** The identifiers that stand for a variable, by name and in order. Those that only name a property are left out. */
function mentionsIn(file) {
  const mentions = new Map();
  const visit = (node) => {
    if (!ts.isIdentifier(node)) return void ts.forEachChild(node, visit);
    const { parent } = node;
    const isKey = ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent) || ts.isClassElement(parent);
    if ((isKey && parent.name === node) || (ts.isBindingElement(parent) && parent.propertyName === node)) return;
    if (!mentions.has(node.text)) mentions.set(node.text, []);
    mentions.get(node.text).push(node);
  };
  visit(file);
  return mentions;
}

function contains(node, test) {
  return test(node) || ts.forEachChild(node, (child) => contains(child, test)) === true;
}

const needsOwnCall = (node) =>
  node.kind === ts.SyntaxKind.ThisKeyword ||
  ts.isMetaProperty(node) ||
  (ts.isIdentifier(node) && node.text === 'arguments');

const isUsedAsClass = ({ parent }) =>
  ts.isExpressionWithTypeArguments(parent) ||
  (ts.isPropertyAccessExpression(parent) && parent.name.text === 'prototype');

/** A function that nothing mentions above it needs no hoisting, and as an arrow it is shorter. */
function asArrow(statement, mentions) {
  if (!ts.isFunctionDeclaration(statement) || statement.asteriskToken || contains(statement, needsOwnCall)) return [];
  const { name, body, modifiers = [] } = statement;
  const [first, ...uses] = mentions.get(name.text);
  const isConstructed = (use) =>
    isUsedAsClass(use) || (ts.isNewExpression(use.parent) && use.parent.expression === use);
  const isAsync = modifiers.some(({ kind }) => kind === ts.SyntaxKind.AsyncKeyword);
  if (first !== name || uses.some(isConstructed) || modifiers.length > Number(isAsync)) return [];
  return [
    [statement.getStart(), name.end, `var ${name.text} = ${isAsync ? 'async ' : ''}`],
    [body.getStart(), body.getStart(), '=> '],
    [body.end, body.end, ';'],
  ];
}

/** Whether an identifier is only read, in a place where a number may stand. */
function isPlainRead(use) {
  const { parent } = use;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    return parent.right === use || kind < ts.SyntaxKind.FirstAssignment || kind > ts.SyntaxKind.LastAssignment;
  }
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return parent.expression !== use;
  return parent.initializer === use || ts.isTemplateSpan(parent) || ts.isConditionalExpression(parent);
}

/** A named number is written where it is used, with its name in a comment. */
function inlined(statement, mentions) {
  if (!ts.isVariableStatement(statement)) return [];
  return statement.declarationList.declarations.flatMap(({ name, initializer }) => {
    if (!ts.isIdentifier(name) || !initializer || !ts.isNumericLiteral(initializer)) return [];
    const uses = mentions.get(name.text).filter((use) => use !== name && !ts.isExportSpecifier(use.parent));
    if (!uses.every(isPlainRead)) return [];
    return uses.map((use) => [use.getStart(), use.end, `${initializer.getText()} /* ${name.text} */`]);
  });
}

/** The same module, such that it minifies to less. */
export function compact(code) {
  const file = ts.createSourceFile('chunk.js', code, ts.ScriptTarget.Latest, true);
  const mentions = mentionsIn(file);
  const edits = file.statements.flatMap((statement) => [
    ...asArrow(statement, mentions),
    ...inlined(statement, mentions),
  ]);
  let [result, done] = ['', 0];
  for (const [start, end, text] of edits.sort((a, b) => a[0] - b[0])) {
    result += code.slice(done, start) + text;
    done = end;
  }
  return result + code.slice(done);
}
