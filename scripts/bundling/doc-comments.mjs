import ts from 'typescript';

/** Editors take doc comments from the declarations. In the code they only slow each import down. */
export function withoutDocComments(code) {
  let [kept, from] = ['', 0];
  const visit = (node) => {
    for (const { pos, end } of node.jsDoc ?? []) {
      if (pos < from) continue;
      kept += code.slice(from, pos);
      from = end + /^\s*/.exec(code.slice(end, end + 80))[0].length;
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('built.js', code, ts.ScriptTarget.Latest, true));
  return kept + code.slice(from);
}
