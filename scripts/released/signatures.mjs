// Compares two API reports export by export and member by member.
import ts from 'typescript';

const printer = ts.createPrinter({ removeComments: true });

/** The bundler numbers types that share a name, as `Traits$1` or `Traits_2`, and any new type may change the numbers. */
const unnumbered = (text) => text.replace(/\b([A-Z][a-z]\w*?)(?:[$_]\d+)+\b/g, '$1');

/** A node as one line, without what a formatter decides: quotes, blanks, and leading or trailing separators. */
function textOf(node) {
  return unnumbered(printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()))
    .replaceAll('"', "'")
    .replace(/\s+/g, ' ')
    .replace(/,(?= ?[}\])>])|^export /g, '');
}

const listOf = (nodes = []) => nodes.map(textOf).join(', ');
const hasModifier = (node, kind) => node.modifiers?.some((modifier) => modifier.kind === kind) ?? false;

function memberName(member) {
  const name = member.name ? textOf(member.name).replaceAll("'", '') : ts.SyntaxKind[member.kind];
  return hasModifier(member, ts.SyntaxKind.StaticKeyword) ? `static ${name}` : name;
}

/** A declaration's own signature, and its members if it has some. `isShape` says that a program may build one by hand. */
function partsOf(node) {
  const parameters = `<${listOf(node.typeParameters)}>`;
  if (ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node)) {
    const isShape = ts.isInterfaceDeclaration(node);
    const kind = isShape ? 'interface' : hasModifier(node, ts.SyntaxKind.AbstractKeyword) ? 'abstract class' : 'class';
    return { head: `${kind}${parameters}${listOf(node.heritageClauses)}`, members: node.members, isShape };
  }
  if (!ts.isFunctionDeclaration(node) && node.type && ts.isTypeLiteralNode(node.type)) {
    const isShape = ts.isTypeAliasDeclaration(node);
    return { head: isShape ? `type${parameters}` : 'const', members: node.type.members, isShape };
  }
  return { head: textOf(node), members: [] };
}

/** The signatures of a report under `Name` and `Name.member`, with overloads in their order, and its exported names. */
function read(report) {
  const code = report.slice(report.indexOf('```ts') + 5, report.lastIndexOf('```'));
  const signatures = new Map();
  const exported = new Set();
  const add = (name, suffix, text, isRequired) => {
    const owner = unnumbered(name);
    const { texts = {} } = signatures.get(owner + suffix) ?? {};
    texts[name] = texts[name] ? `${texts[name]}\n${text}` : text;
    signatures.set(owner + suffix, { owner, isRequired, texts });
  };
  for (const statement of ts.createSourceFile('report.d.ts', code, ts.ScriptTarget.Latest, true).statements) {
    if (ts.isImportDeclaration(statement)) continue;
    if (ts.isExportDeclaration(statement)) {
      for (const { name } of statement.exportClause.elements) exported.add(name.text);
      continue;
    }
    for (const node of ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement]) {
      const name = node.name.text;
      if (hasModifier(statement, ts.SyntaxKind.ExportKeyword)) exported.add(name);
      const { head, members, isShape } = partsOf(node);
      add(name, '', head);
      for (const member of members) {
        const isRequired = isShape ? !member.questionToken : hasModifier(member, ts.SyntaxKind.AbstractKeyword);
        add(name, `.${memberName(member)}`, textOf(member), isRequired);
      }
    }
  }
  return { signatures, exported };
}

/**
 * Each difference that might break a program written against `before`: an export or a member that is gone, a signature
 * that reads otherwise, and a new member that an implementation must have. `was` or `now` is empty if there is none.
 */
export function differences(before, after) {
  const [old, current] = [read(before), read(after)];
  const found = [...old.exported]
    .filter((name) => !current.exported.has(name))
    .map((name) => ({ key: `export ${name}`, was: `export ${name}`, now: '' }));
  for (const key of new Set([...old.signatures.keys(), ...current.signatures.keys()])) {
    const [was, now] = [old.signatures.get(key), current.signatures.get(key)];
    const { owner } = was ?? now;
    // A helper type that comes or goes shows in the signatures that name it.
    if (!old.signatures.has(owner) || !current.signatures.has(owner)) continue;
    if (!was && !now.isRequired) continue;
    const [wasTexts, nowTexts] = [was, now].map((signature) => Object.values(signature?.texts ?? {}).sort());
    if (was && wasTexts.every((text) => nowTexts.includes(text))) continue;
    found.push({ key, was: wasTexts.join('\n'), now: nowTexts.join('\n') });
  }
  return found;
}
