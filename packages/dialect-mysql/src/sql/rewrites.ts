import {
  alignStored,
  armsAsSubqueries,
  type ChangeRowsNode,
  caseNode,
  castNode,
  constantNode,
  convertParam,
  deleteUsingAsExists,
  distinctFields,
  distinctOnAsWindow,
  divisionByZeroAsNull,
  type Expr,
  enumOrderWithNativeSort,
  type FuncNode,
  filterAsCase,
  fitsDouble,
  fragment,
  funcNode,
  functionForms,
  ignoringNulls,
  ilikeAsLower,
  inlineGroupedValues,
  isExact,
  isFloat,
  isInteger,
  isNumber,
  jsonByText,
  type LikeNode,
  limitedWriteByKey,
  limitInsideInAsSubquery,
  literalNode,
  logicalNode,
  mapFirstArg,
  type Node,
  nullsOrdering,
  type Rewrite,
  type RewriteContext,
  rawNode,
  returningSeesOldRows,
  type SqlType,
  strictWindows,
  sumAndCount,
  TYPES,
  tupleComparisonByFields,
  unaryNode,
  unlessWhole,
} from '@pkg/core/dialect';
import type { Server } from '../server.js';
import { geometryAsBytes } from '../values/geometry.js';
import { assignmentsSeeOldRow, subqueriesReadCopy } from './assignments.js';
import { asDouble, casts, exactQuotient, roundDouble } from './casts.js';
import { outerJoinedConstants, unionsInsideIn } from './copied-tables.js';
import { scalarFunctions } from './functions.js';
import { groupedSubqueries } from './grouped-subqueries.js';
import { groupedAsAnyValue, grouping } from './grouping.js';
import { mysql8Rewrites } from './mysql8-faults.js';
import { mariadbFaults, mysqlFaults, nullableQuantifiers } from './server-faults.js';
import { setOperationsAsGroups } from './set-operations.js';
import { subqueriesAsTables } from './subquery-tables.js';

const { TEXT, UNKNOWN } = TYPES;

/** Patterns follow the collation, which by default ignores case and accents. */
const mindingCase = (pattern: Expr, operand: Expr): Expr =>
  operand.kind === 'collate' ? pattern : fragment(TEXT)`CONVERT(${pattern} USING utf8mb4) COLLATE utf8mb4_bin`;

/** There is no way to say that a pattern has no escape character, so it gets one that is escaped wherever it stands. */
function withEscape(node: LikeNode): LikeNode {
  const { pattern, escape: given } = node;
  // A backslash or a character of several bytes works only in some modes.
  if (given !== undefined && given !== '\\' && given <= '~') return node;
  const special = new RegExp(given === undefined ? '()!' : `\\u{${given.codePointAt(0)?.toString(16)}}(.)|!`, 'gsu');
  const convert = (text: string): string => text.replace(special, (_, escaped?: string) => `!${escaped || '!'}`);
  if (pattern.kind === 'param') return { ...node, escape: '!', pattern: convertParam(pattern, convert) };
  return given === undefined
    ? { ...node, escape: '!', pattern: funcNode('replace', [pattern, literalNode('!'), literalNode('!!')], TEXT) }
    : node;
}

const patterns: Rewrite = {
  like: (written) => {
    const node = withEscape(written);
    const exact = { ...node, pattern: mindingCase(node.pattern, node.operand) };
    // The loose match finds all that the exact one does, and can use the column's index.
    return node.operand.kind === 'column' && node.pattern.kind === 'param' && !node.negated
      ? logicalNode('AND', [node, exact])
      : exact;
  },
};

const operators: Rewrite = {
  binary: (node) => {
    const { op, left, right, type } = node;
    if (node.verbatim) return undefined;
    if (op === '||')
      return funcNode(
        'concat',
        left.kind === 'func' && left.name === 'concat' ? [...left.args, right] : [left, right],
        type,
      );
    if (op === 'REGEXP') return { ...node, right: mindingCase(right, left) };
    if (op === '/') {
      const types = [left.type, right.type];
      return types.every(isExact) && !types.every(fitsDouble)
        ? exactQuotient(left, right)
        : { ...node, left: asDouble(left) };
    }
    // The remainder of a negative decimal may be a negative zero, which does not equal 0 until 0 is added.
    if (op === '%' && type.kind === 'numeric') return fragment(type)`(${node} + 0)`;
    if (op === 'DIV' && (isFloat(left.type) || isFloat(right.type)))
      return castNode(fragment(type)`truncate(${left} / ${right}, 0)`, type);
    return undefined;
  },
};

/** JSON is text to MariaDB, so two values are compared in one spelling. */
function jsonComparison(server: Server): Rewrite {
  const normalize = (value: Expr): Expr => (server.isMariadb ? funcNode('json_normalize', [value], TEXT) : value);
  return jsonByText(server.since('5.7', '10.7') ? normalize : undefined);
}

/** MariaDB's lag and lead take no value for a row that is not there. */
function withoutFallback(node: FuncNode): Expr | undefined {
  const [value, offset, fallback] = node.args as [Expr, Expr, Expr?];
  if (fallback === undefined) return undefined;
  const isMissing = unaryNode('IS NULL', { ...node, args: [constantNode(1), offset] });
  return { ...caseNode([[isMissing, fallback]], { ...node, args: [value, offset] }), type: node.type };
}

/** MariaDB gives a fraction of the rows with only ten digits. */
const fullDigits = (node: FuncNode): Expr => fragment(node.type)`(${node} + 0e0)`;

function average(node: FuncNode): Expr {
  if (!isExact((node.args[0] as Expr).type)) return mapFirstArg(node, asDouble);
  const [sum, count] = sumAndCount(node);
  return exactQuotient(sum, funcNode('nullif', [count, constantNode(0)], count.type));
}

/** A number with this sign beyond all those of a type. */
const farthest =
  (sign: string) =>
  (type: SqlType): Expr | undefined => {
    if (!isNumber(type) || (type.details.precision ?? 0) > 35) return undefined;
    const digits = isFloat(type) ? `${Number.MAX_VALUE}` : '9'.repeat(fitsDouble(type) ? 18 : 35);
    return rawNode([sign + digits], [], type, 'value');
  };

/** The server counts several terms, but passes over the rows in which one is NULL. */
const distinctTuples: Rewrite = {
  func: (node) => {
    const fields = distinctFields(node)?.flatMap((field) => [
      funcNode('isnull', [field], TYPES.BOOLEAN),
      funcNode('coalesce', [field, isNumber(field.type) ? constantNode(0) : literalNode('')], field.type),
    ]);
    if (fields === undefined) return undefined;
    const terms = node.filter ? [caseNode([[node.filter, constantNode(1)]]), ...fields] : fields;
    const list = fragment(UNKNOWN)(['', ...terms.slice(1).map(() => ', '), ''], ...terms);
    return { ...node, args: [unaryNode('DISTINCT', list)], filter: undefined };
  },
};

function functions(server: Server): Rewrite {
  return functionForms({
    length: 'char_length',
    random: 'rand',
    greatest: ignoringNulls('greatest', farthest('-')),
    least: ignoringNulls('least', farthest('')),
    concat: ({ args, type }) => funcNode('concat_ws', [literalNode(''), ...args], type),
    avg: average,
    round: (node) => (isFloat(node.type) ? roundDouble(node.args[0] as Expr, node.args.slice(1)) : unlessWhole(node)),
    now: ({ type }) => fragment(type)`utc_timestamp(3)`,
    current_date: ({ type }) => fragment(type)`utc_date()`,
    ...(server.isMariadb && {
      cume_dist: fullDigits,
      percent_rank: fullDigits,
      lag: withoutFallback,
      lead: withoutFallback,
    }),
  });
}

/** ORDER BY and LIMIT are native only in the forms with one table. */
function limitInOneTable(node: ChangeRowsNode, context: RewriteContext): Node | undefined {
  const isNative = node.from.length === 0 && (node.kind === 'updateRows' || node.table.kind === 'table');
  return isNative ? undefined : limitedWriteByKey[node.kind]?.(node as never, context);
}

export function rewrites(server: Server): Rewrite[] {
  return [
    groupedSubqueries(server),
    inlineGroupedValues({ trustsSharedPlaceholders: false }),
    returningSeesOldRows,
    grouping(server),
    nullsOrdering('low'),
    // Rows are compared without an index, and MariaDB forgets that the result can be NULL.
    tupleComparisonByFields,
    ...(server.isMariadb ? [mariadbFaults] : [mysqlFaults, outerJoinedConstants]),
    // A native enum sorts by its members, but compares as text.
    enumOrderWithNativeSort((type) => type.on('mysql').details.enum?.native === true),
    nullableQuantifiers,
    divisionByZeroAsNull,
    operators,
    jsonComparison(server),
    casts,
    distinctTuples,
    filterAsCase,
    strictWindows(rawNode(['(SELECT NULL)'], [], UNKNOWN, 'value')),
    functions(server),
    scalarFunctions,
    ...mysql8Rewrites(server),
    ilikeAsLower,
    patterns,
    distinctOnAsWindow,
    server.since('8.0.31', false) ? setOperationsAsGroups : armsAsSubqueries,
    limitInsideInAsSubquery,
    subqueriesAsTables(server),
    server.isMariadb ? {} : unionsInsideIn,
    alignStored((value, target) => (isFloat(value.type) && isInteger(target) ? roundDouble(value, []) : undefined)),
    {
      deleteRows: (node, context) =>
        node.returning.length > 0 ? deleteUsingAsExists.deleteRows?.(node, context) : undefined,
    },
    assignmentsSeeOldRow,
    { updateRows: limitInOneTable, deleteRows: limitInOneTable },
    subqueriesReadCopy(server),
    server.isMariadb ? {} : groupedAsAnyValue,
    geometryAsBytes,
  ];
}
