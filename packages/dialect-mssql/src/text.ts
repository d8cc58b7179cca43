import {
  type Coercion,
  castNode,
  type Expr,
  fragment,
  funcNode,
  isText,
  type Rewrite,
  someNode,
  TYPES,
} from '@pkg/core/dialect';

const { TEXT } = TYPES;

/** Whether one of the forms below has named a collation inside. Two named ones that meet are an error. */
export const hasOurCollation = (text: Expr): boolean =>
  someNode(
    text,
    (node) => node.kind === 'raw' && node.form === 'value' && node.parts.some((part) => part.includes(' COLLATE ')),
  );

/** Minds case and accents. One COLLATE cannot follow another directly, so a cast stands between them. */
export const exactly = (text: Expr): Expr =>
  fragment(
    TEXT,
  )`(${text.kind !== 'cast' && hasOurCollation(text) ? castNode(text, TEXT) : text} COLLATE Latin1_General_100_BIN2)`;

/** Counts an emoji as one character. */
export const byCharacters = (text: Expr): Expr => fragment(TEXT)`(${text} COLLATE Latin1_General_100_CI_AS_SC)`;

/** A collation that was named would go on to rule each comparison of the result. */
export const asUsual = (text: Expr): Expr => fragment(TEXT)`(${text} COLLATE DATABASE_DEFAULT)`;

const trimmed = (value: Expr): Expr =>
  value.kind !== 'param' && value.type.on('mssql').kind === 'char' ? funcNode('rtrim', [value], TEXT) : value;

/** A CHAR that becomes other text, without its padding. */
export const trimForText: Coercion = (value, target) =>
  isText(target) && target.kind !== 'char' && value.type.kind === 'char' ? trimmed(value) : undefined;

/** The other databases drop the padding of a CHAR wherever it is used as text. */
export const withoutPadding: Rewrite = {
  like: (node) => ({ ...node, operand: trimmed(node.operand), pattern: trimmed(node.pattern) }),
  binary: (node) =>
    node.op === '||' && !node.verbatim ? { ...node, left: trimmed(node.left), right: trimmed(node.right) } : undefined,
  cast: (node) => ({ ...node, operand: trimForText(node.operand, node.type) ?? node.operand }),
  func: (node) =>
    node.portable && /^(length|lower|upper|substring|replace|concat|string_agg)$/.test(node.name)
      ? { ...node, args: node.args.map(trimmed) }
      : undefined,
};
