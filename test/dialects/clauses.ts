import { UnsupportedError } from '@pkg/core';

/** The text at each level of parentheses, with what is deeper left out. */
export function clausesOf(sql) {
  const open = [''];
  const found = [];
  for (const character of sql) {
    if (character === '(') open.push('');
    else if (character === ')') {
      found.push({ text: open.pop(), depth: open.length });
      open[open.length - 1] += '()';
    } else open[open.length - 1] += character;
  }
  return [...found, { text: open[0], depth: 0 }];
}

/** A statement's SQL; nothing if the dialect refuses it. */
export function compiledOrRefused(statement, dialect, params) {
  try {
    return statement.compile(dialect, { params: [params].flat()[0] }).sql;
  } catch (error) {
    if (error instanceof UnsupportedError) return '';
    throw error;
  }
}
