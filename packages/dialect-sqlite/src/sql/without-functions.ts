import {
  type Capabilities,
  convertParam,
  type DialectDefinition,
  type Expr,
  type FuncNode,
  isAggregate,
  isText,
  jsonByText,
  literalNode,
  type Node,
  PRECEDENCE,
  type Renderer,
  type Rewrite,
  refusing,
  someNode,
  standardSyntax,
} from '@pkg/core/dialect';
import { type Case, caseOf, changeCase, changingLetters } from './case-indexes.js';

// What stands in for each of the functions in drivers/functions.ts, where none can be added to the connection.

/** Whether a subquery would compute this over its own one row, and not over the rows of the select around it. */
function losesItsRows(part: Node): boolean {
  if (part.kind === 'raw') return part.form === 'text' && /\bover\b|\bcount\s*\(/i.test(part.parts.join());
  if (part.kind !== 'func') return false;
  return part.over !== undefined || (isAggregate(part) && !someNode(part, ({ kind }) => kind === 'column'));
}

/** SQLite changes the case of ASCII. Each other letter that the text has is then looked up, and replaced throughout. */
function withCase(to: Case, value: Expr, r: Renderer): string {
  if (someNode(value, losesItsRows))
    r.refuse(`${to}() or ilike of a window function or of count()`, 'Compute that in a subquery first.');
  const change = changeCase(to);
  const letters = [...changingLetters(to).values()].flat().join('');
  const [from, into] = [letters, change(letters)].map((text) => r.expr({ ...literalNode(text), inline: false }));
  const letter = 'substr(rest, 1, 1)';
  const trimmed = (text: string): string => `ltrim(${text}, '${change(' etaoinshrdlucmfwypvbgkqjxz"0123456789.,-')}')`;
  const changed = `ifnull(substr(${into}, nullif(instr(${from}, ${letter}), 0), 1), ${letter})`;
  // json_quote spells out a NUL, at which substr would stop.
  const steps = `SELECT given, ${trimmed('json_quote(given)')} UNION ALL SELECT replace(done, ${letter}, ${changed}), ${trimmed(`replace(rest, ${letter}, '')`)} FROM steps WHERE rest != ''`;
  const whole = `WITH RECURSIVE steps(done, rest) AS (${steps}) SELECT done FROM steps WHERE rest = ''`;
  return `(SELECT iif(length(given) < length(CAST(given AS BLOB)), (${whole}), given) FROM (SELECT ${to}(${r.expr(value)}) AS given))`;
}

/** The nearest 4-byte float, by Veltkamp's splitting. The smallest have fewer digits, which an addition rounds off. */
function asFloat4(value: string): string {
  const twoTo97 = '(1.0 * (1 << 49) * (1 << 48))';
  const split = `${value} * 536870913.0`;
  return `CASE WHEN abs(${value} * 1.0) < 2e-38 THEN ${value} + 1.5 / ${twoTo97} - 1.5 / ${twoTo97} WHEN abs(${value} * 1.0) >= 3.4028235677973366e38 THEN ${value} * 9e999 ELSE ${split} - (${split} - ${value}) END`;
}

/** A value that is sent has its case changed before that. */
const caseOfValues: Rewrite = {
  func: (node) => {
    const [to, value] = [caseOf(node), node.args[0]];
    return to && value?.kind === 'param' && isText(value.type) ? convertParam(value, changeCase(to)) : undefined;
  },
};

const noJson = (context: Capabilities): never =>
  context.refuse('comparing JSON values', 'Compare their asNumber() or asString().');

/** What the database stores compares the texts, as it does with the functions. */
const jsonComparison = jsonByText((value, context) => (context.stored ? value : noJson(context)));

const refusals: Rewrite = {
  func: ({ portable, name }, context) =>
    portable && name === 'variance'
      ? context.refuse('variance and stddev', 'Select the values, and compute it from them.')
      : undefined,
  in: ({ list: { kind, type } }, context) =>
    kind === 'param' && (type.details.fields ?? [type]).some((field) => field.on('sqlite').kind === 'json')
      ? noJson(context)
      : undefined,
};

/** A dialect whose SQL needs only what SQLite itself has. */
export function withoutFunctions(base: DialectDefinition): DialectDefinition {
  const { call } = { ...standardSyntax, ...base.syntax };
  const ownCall = (node: FuncNode, r: Renderer): string => {
    const [to, value] = [caseOf(node), node.args[0] as Expr];
    if (to !== undefined) return withCase(to, value, r);
    return node.name === 'to_float4' ? asFloat4(r.expr(value, PRECEDENCE.ATOM)) : call(node, r);
  };
  return {
    ...base,
    // A REGEXP that a build of SQLite brings along has a syntax and a meaning of its own.
    refuses: { ...base.refuses, ...refusing(['regexp']) },
    rewrites: [refusals, jsonComparison, ...base.rewrites, caseOfValues],
    syntax: { ...base.syntax, call: ownCall },
  };
}
