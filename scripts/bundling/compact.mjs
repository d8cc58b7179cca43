// Two changes to a built file that a user's minifier cannot make by itself.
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

/** Whether an identifier is only read, in a place where a number may stand. */
function isPlainRead(use) {
  const { parent } = use;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    return parent.right === use || kind < ts.SyntaxKind.FirstAssignment || kind > ts.SyntaxKind.LastAssignment;
  }
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return parent.expression !== use;
  if (ts.isArrayLiteralExpression(parent) || ts.isReturnStatement(parent)) return !ts.isBinaryExpression(parent.parent);
  return parent.initializer === use || ts.isTemplateSpan(parent) || ts.isConditionalExpression(parent);
}

/** A named number is written where it is used, with its name in a comment. */
function inlined(statement, mentions) {
  if (!ts.isVariableStatement(statement)) return [];
  return statement.declarationList.declarations.flatMap(({ name, initializer }) => {
    if (!ts.isIdentifier(name) || !initializer) return [];
    const uses = mentions.get(name.text).filter((use) => use !== name && !ts.isExportSpecifier(use.parent));
    if (!ts.isNumericLiteral(initializer) || !uses.every(isPlainRead)) return [];
    return uses.map((use) => [use.getStart(), use.end, `${initializer.getText()} /* ${name.text} */`]);
  });
}

/** A catalog's SQL needs no line breaks, unless it has a comment. */
function unindented(node) {
  if (ts.isTaggedTemplateExpression(node) && node.tag.getText() === 'query' && !node.getText().includes('--')) {
    const { head = node.template, templateSpans = [] } = node.template;
    const texts = [head, ...templateSpans.map(({ literal }) => literal)];
    return texts.map((text) => [text.getStart(), text.end, text.getText().replace(/\n */g, ' ')]);
  }
  const edits = [];
  ts.forEachChild(node, (child) => void edits.push(...unindented(child)));
  return edits;
}

/** The same module, such that it minifies to less. */
export function compact(code) {
  const file = ts.createSourceFile('chunk.js', code, ts.ScriptTarget.Latest, true);
  const mentions = mentionsIn(file);
  const edits = file.statements.flatMap((statement) => inlined(statement, mentions));
  edits.push(...unindented(file));
  let [result, done] = ['', 0];
  for (const [start, end, text] of edits.sort((a, b) => a[0] - b[0])) {
    result += code.slice(done, start) + text;
    done = end;
  }
  return result + code.slice(done);
}
