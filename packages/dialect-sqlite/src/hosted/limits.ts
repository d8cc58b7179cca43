import {
  type Capabilities,
  type CompoundNode,
  convertParam,
  type DialectDefinition,
  type Expr,
  type FuncNode,
  fragment,
  funcNode,
  logicalNode,
  Mismatch,
  type Renderer,
  type Rewrite,
  selectFromQuery,
  standardSyntax,
  unaryNode,
} from '@pkg/core/dialect';
import { asGlobText, likeAsGlob, toGlob } from '../sql/patterns.js';

/** A set operation of too many arms, with some of them in subqueries. The last stay, since they may be recursive. */
function inGroups(node: CompoundNode, most: number): CompoundNode {
  const arms = [...node.arms];
  for (let at = 0; arms.length > most; at = at + most < arms.length ? at + 1 : 0) {
    const op = node.op === 'EXCEPT' && at > 0 ? 'UNION' : node.op;
    const unpaged = { orderBy: [], limit: undefined, offset: undefined };
    arms.splice(at, most, selectFromQuery({ ...node, ...unpaged, op, arms: arms.slice(at, at + most) }));
  }
  return { ...node, arms };
}

const bytesOf = (text: string): number => new TextEncoder().encode(text).length;

/** Stands before and after a text, so that `instr` can look for its start or end. It is a Unicode noncharacter. */
const EDGE = 0xfdd0;

/** A LIKE pattern as one for GLOB that is short enough, and a text that the value must hold too. */
function splitPattern(pattern: string, escapeCharacter: string | undefined, most: number): [string, string] {
  const glob = toGlob(pattern, escapeCharacter);
  if (bytesOf(glob) <= most) return [glob, ''];
  const tokens = glob.match(/\[.\]|./gsu) ?? [];
  const isPlain = (token: string): boolean => token !== '*';
  const [start, end] = [tokens.findIndex(isPlain), tokens.findLastIndex(isPlain) + 1];
  if (start < 0) return ['*', ''];
  const middle = tokens.slice(start, end);
  if (middle.some((token) => token === '*' || token === '?'))
    throw new Mismatch(
      `this database takes a pattern of more than ${most} bytes only if its wildcards are % at the ends. Shorten it, or use several conditions`,
    );
  const characters = middle.map((token) => token.replace(/^\[(.)\]$/, '$1'));
  // The start of the text still lets an index serve.
  let prefix = '';
  for (const character of start === 0 ? characters : []) {
    if (bytesOf(prefix + asGlobText(character)) >= most) break;
    prefix += asGlobText(character);
  }
  const edgeIf = (isAnchored: boolean): string => (isAnchored ? String.fromCharCode(EDGE) : '');
  return [`${prefix}*`, edgeIf(start === 0) + characters.join('') + edgeIf(end === tokens.length)];
}

function longPatterns(most: number): Rewrite {
  return {
    like: ({ operand, pattern, escape: escapeCharacter, negated }, { stored }) => {
      if (pattern.kind !== 'param' || stored) return undefined;
      const part = (i: 0 | 1): Expr => convertParam(pattern, (text) => splitPattern(text, escapeCharacter, most)[i]);
      const matches = logicalNode('AND', [
        fragment('condition')`${operand} GLOB ${part(0)}`,
        fragment('condition')([`instr(char(${EDGE}) || `, ` || char(${EDGE}), `, ') > 0'], operand, part(1)),
      ]);
      return negated ? unaryNode('NOT', matches) : matches;
    },
  };
}

/** A call of too many arguments, where the first of them can be a call of their own. */
function withFewerArguments(node: FuncNode, most: number, r: Renderer): FuncNode {
  const { name, args, type } = node;
  if (args.length <= most) return node;
  if (!/^(coalesce|min|max)$/i.test(name)) r.refuse(`more than ${most} arguments of ${name}()`, 'Use several calls.');
  return withFewerArguments(
    { ...node, args: [funcNode(name, args.slice(0, most), type), ...args.slice(most)] },
    most,
    r,
  );
}

/** A dialect that works round the optional members of its `limits`, or refuses what it cannot. */
export function withinLimits(base: DialectDefinition): DialectDefinition {
  const none = Number.POSITIVE_INFINITY;
  const { columns = none, arms = none, functionArguments = none, patternBytes } = base.limits;
  const { call, returning, nestedRows } = { ...standardSyntax, ...base.syntax };
  const checkColumns = ({ length }: readonly unknown[], capabilities: Capabilities): undefined => {
    if (length > columns) capabilities.refuse(`more than ${columns} columns in a result`, 'Name those that you need.');
  };
  const sizes: Rewrite = {
    query: ({ outputs }, context) => checkColumns(outputs, context),
    compound: (node) => (node.arms.length > arms ? inGroups(node, arms) : undefined),
  };
  const rewrites = base.rewrites.flatMap((rewrite) =>
    rewrite === likeAsGlob && patternBytes !== undefined ? [longPatterns(patternBytes), rewrite] : [rewrite],
  );
  return {
    ...base,
    rewrites: [...rewrites, sizes],
    syntax: {
      ...base.syntax,
      call: (node, r) => call(withFewerArguments(node, functionArguments, r), r),
      returning: (node, r) => checkColumns(node.returning, r) ?? returning(node, r),
      nestedRows: nestedRows && {
        ...nestedRows,
        write: (query, types, r) =>
          types.length > functionArguments
            ? r.refuse(`more than ${functionArguments} columns in nested rows`, 'Name those that you need.')
            : nestedRows.write(query, types, r),
      },
    },
  };
}
