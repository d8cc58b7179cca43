import { convertParam, type Expr, fragment, funcNode, literalNode, type Rewrite, TYPES } from '@pkg/core/dialect';

/** A character as GLOB matches it and nothing else. */
export const asGlobText = (character: string): string => (/[*?[]/.test(character) ? `[${character}]` : character);

/** The GLOB pattern that matches what a LIKE pattern does. */
export function toGlob(pattern: string, escapeCharacter: string | undefined): string {
  let glob = '';
  let isEscaped = false;
  for (const character of pattern) {
    if (isEscaped || character !== escapeCharacter)
      glob += isEscaped ? asGlobText(character) : ({ '%': '*', _: '?' }[character] ?? asGlobText(character));
    isEscaped = !isEscaped && character === escapeCharacter;
  }
  return glob;
}

/** The same in SQL. Escaped characters are parked as Unicode noncharacters, which text does not hold. */
function toGlobInSql(pattern: Expr, escapeCharacter: string | undefined): Expr {
  const escaped = escapeCharacter === undefined ? [] : [escapeCharacter, '%', '_'];
  const parked = (i: number): string => String.fromCharCode(0xfdd0 + i);
  const steps = [
    ...escaped.map((character, i) => [escapeCharacter + character, parked(i)]),
    ...escaped.slice(0, 1).map((character) => [character, '']),
    ...['[', '*', '?'].map((character) => [character, asGlobText(character)]),
    ['%', '*'],
    ['_', '?'],
    ...escaped.map((character, i) => [parked(i), asGlobText(character)]),
  ];
  return steps.reduce<Expr>(
    (inner, step) => funcNode('replace', [inner, ...step.map((text) => literalNode(text))], TYPES.TEXT),
    pattern,
  );
}

/** SQLite's LIKE ignores the case of ASCII letters, and its GLOB minds it. */
export const likeAsGlob: Rewrite = {
  like: ({ operand, pattern, escape: escapeCharacter, negated }) => {
    const glob =
      pattern.kind === 'param'
        ? convertParam(pattern, (text) => toGlob(text, escapeCharacter))
        : toGlobInSql(pattern, escapeCharacter);
    return negated
      ? fragment('condition')`${operand} NOT GLOB ${glob}`
      : fragment('condition')`${operand} GLOB ${glob}`;
  },
};
