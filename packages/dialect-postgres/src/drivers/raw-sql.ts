// What the adapter has to know of raw SQL before it is sent.

const QUOTED_OR_COMMENT =
  /--.*|\/\*[\s\S]*?\*\/|"[^"]*"|\be'(?:[^'\\]|\\[\s\S]|'')*'|'[^']*'|(?<![\w$])(\$(?:[a-z_]\w*)?\$)[\s\S]*?\1/gi;

const wordsOf = (sql: string): string => sql.replace(QUOTED_OR_COMMENT, ' ');

/** Whether DECLARE takes it: a query with no write in a CTE or after one, and no INTO. */
export function fitsCursor(sql: string): boolean {
  const words = wordsOf(sql).replace(/\bfor\s+(?:no\s+key\s+)?update\b/gi, '');
  return /^[\s(]*(?:select|with|values|table)\b/i.test(words) && !/\binto\b|[()]\s*(?:update|delete)\s/i.test(words);
}

/** Whether it is the CALL of a procedure. */
export const calls = (sql: string): boolean => /^[\s;]*call\b/i.test(wordsOf(sql));

/** Whether it is a COPY whose data would come to the client, which is not as rows. */
export function copiesOut(sql: string): boolean {
  return /\bstd(?:out|in)\b/i.test(sql) && /^[\s;]*copy\b[\s\S]*\bto\s+std(?:out|in)\b/i.test(wordsOf(sql));
}

/** Whether it is a COPY that would wait for data from the client. */
export function copiesIn(sql: string): boolean {
  return /\bstd(?:out|in)\b/i.test(sql) && /^[\s;]*copy\b[^;]*\bfrom\s+std(?:out|in)\b/i.test(wordsOf(sql));
}
