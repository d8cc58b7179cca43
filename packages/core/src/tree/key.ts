import { CompileError } from '../errors.js';
import { hashText, identityOf, SqlType } from '../types/sql-type.js';
import { NO_EXTRAS } from './make.js';
import type { BinaryNode, BindNode, LogicalNode, Node, PlainRowsNode, SelectNode, Source } from './nodes.js';
import { flatten, isSource, leftSpine } from './walk.js';

/** How deep subqueries and CTEs may nest. */
export const MAX_QUERY_DEPTH = 100;
/** How deep the whole tree may be. Chains of AND, of OR and of operators count as one level. */
export const MAX_DEPTH = 600;

/** One piece of a statement's shape. */
export type Token = number | string | boolean | null | undefined;

/** A node whose value is left out of the key. */
export type ValueNode = BindNode | PlainRowsNode;

// Markers are negative, so that none equals an id or a length.
const [COLUMN, BIND, BINARY, LOGICAL, IN, FUNC, LABEL, ORDER, SELECT, JOIN, SEEN, ABSENT, LIST, END] = [
  -1, -2, -3, -4, -5, -6, -7, -8, -9, -10, -11, -12, -13, -14,
] as const;

/** Up to this many nodes, searching a list is faster than keeping a map. */
const SHORT_LIST = 24;

export function tooDeep(): CompileError {
  return new CompileError(
    `The statement is nested too deeply: the limits are ${MAX_QUERY_DEPTH} subqueries and ${MAX_DEPTH} levels in all. ` +
      'Flatten it, or store a part in a table.',
  );
}

/** Numbers objects in the order of their first appearance. */
class Appearances<T extends object> {
  list: T[] = [];
  private map: Map<T, number> | undefined = undefined;

  /** The number of an object that was met before; otherwise notes it and gives -1. */
  meet(item: T): number {
    const { list } = this;
    if (list.length < SHORT_LIST) {
      for (let i = 0; i < list.length; i++) if (list[i] === item) return i;
    } else {
      this.map ??= new Map(list.map((other, index) => [other, index]));
      const index = this.map.get(item);
      if (index !== undefined) return index;
      this.map.set(item, list.length);
    }
    list.push(item);
    return -1;
  }

  clear(): void {
    if (this.list.length > 0) this.list = [];
    this.map = undefined;
  }
}

/**
 * Writes a tree's shape as tokens, and collects the nodes that hold its values.
 *
 * The kinds in everyday statements are written by hand, for speed. All others go through `fields`, which writes
 * whatever a node has and so cannot forget a field; a property test holds the hand-written ones to the same standard.
 */
class ShapeWriter {
  /** Used again by every walk; only the first `length` count. */
  tokens: Token[] = [];
  length = 0;
  hash = 0;
  private depth = 0;
  private queryDepth = 0;
  private readonly values = new Appearances<ValueNode>();
  private readonly sources = new Appearances<Source>();

  /** Walks a tree, and gives its value nodes in order. `variant` is whatever else the SQL depends on. */
  write(root: Node, variant: string): ValueNode[] {
    if (this.length > 100_000) this.tokens = [];
    this.length = this.hash = this.depth = this.queryDepth = 0;
    try {
      this.text(variant);
      this.node(root);
      return this.values.list.length > 0 ? this.values.list : [];
    } finally {
      this.values.clear();
      this.sources.clear();
    }
  }

  /** Whether the last walk wrote exactly these tokens. */
  matches(other: readonly Token[]): boolean {
    const { tokens, length } = this;
    if (other.length !== length) return false;
    for (let i = 0; i < length; i++) if (tokens[i] !== other[i]) return false;
    return true;
  }

  /** The tokens of the last walk, to keep. */
  copy(): Token[] {
    return this.tokens.slice(0, this.length);
  }

  private put(token: Token, hash: number): void {
    this.tokens[this.length++] = token;
    this.hash = Math.imul(this.hash ^ hash, 0x01000193) ^ (this.hash >>> 15);
  }

  private number(value: number): void {
    this.put(value, value);
  }

  private text(value: string): void {
    this.put(value, hashText(value));
  }

  private type(type: SqlType): void {
    this.put(type.signature, type.hash);
  }

  private optional(node: Node | undefined): void {
    if (node === undefined) this.number(ABSENT);
    else this.node(node);
  }

  private list(nodes: readonly Node[]): void {
    this.number(nodes.length);
    for (let i = 0; i < nodes.length; i++) this.node(nodes[i] as Node);
  }

  private node(node: Node): void {
    if (node.kind === 'column' && node.info !== undefined) this.number(node.info.id);
    else {
      if (++this.depth > MAX_DEPTH) throw tooDeep();
      this.branch(node);
      this.depth--;
    }
  }

  private branch(node: Node): void {
    switch (node.kind) {
      case 'bind':
        if (this.isRepeat(this.values.meet(node))) break;
        this.number(BIND);
        this.put(node.name, node.name.length);
        this.put(node.role, node.inline ? 1 : 0);
        this.put(node.inline, 0);
        this.type(node.type);
        break;
      case 'binary':
        this.binary(node);
        break;
      case 'select':
        this.select(node);
        break;
      case 'table':
        this.number(node.id);
        break;
      case 'logical':
        this.logical(node);
        break;
      case 'label':
        this.number(LABEL);
        this.text(node.name);
        this.type(node.type);
        this.node(node.operand);
        break;
      case 'func':
        this.number(FUNC);
        this.text(node.name);
        this.put(node.portable, 0);
        this.type(node.type);
        this.list(node.args);
        this.optional(node.filter);
        this.list(node.withinGroup);
        this.optional(node.over);
        break;
      case 'order':
        this.number(ORDER);
        this.put(node.direction, node.direction?.length ?? 0);
        this.put(node.nulls, node.nulls?.length ?? 0);
        this.node(node.operand);
        break;
      case 'joinStep':
        this.number(JOIN);
        this.put(node.join, node.join.charCodeAt(0));
        this.optional(node.left);
        this.node(node.right);
        this.optional(node.on);
        break;
      case 'in':
        this.number(IN);
        this.put(node.negated, node.negated ? 1 : 0);
        this.type(node.type);
        this.node(node.operand);
        this.node(node.list);
        break;
      case 'column':
        this.number(COLUMN);
        this.text(node.name);
        this.put(node.key, 0);
        this.type(node.type);
        this.optional(node.source);
        break;
      case 'plainRows':
        if (!this.isRepeat(this.values.meet(node))) this.text(node.kind);
        break;
      default:
        if (!isSource(node) || !this.isRepeat(this.sources.meet(node))) this.fields(node);
    }
  }

  private isRepeat(appearance: number): boolean {
    if (appearance < 0) return false;
    this.number(SEEN);
    this.number(appearance);
    return true;
  }

  private binary(node: BinaryNode): void {
    if (node.left.kind === 'binary') {
      const spine = leftSpine(node);
      for (const link of spine) this.operator(link);
      this.node((spine[0] as BinaryNode).left);
      for (const link of spine) this.node(link.right);
    } else {
      this.operator(node);
      this.node(node.left);
      this.node(node.right);
    }
  }

  private operator(node: BinaryNode): void {
    this.number(BINARY);
    this.text(node.op);
    this.put(node.verbatim, 0);
    this.type(node.type);
  }

  private logical(node: LogicalNode): void {
    this.number(LOGICAL);
    this.put(node.op, node.op.length);
    this.type(node.type);
    this.list(node.items.some((item) => item.kind === 'logical') ? flatten(node) : node.items);
  }

  private select(node: SelectNode): void {
    if (++this.queryDepth > MAX_QUERY_DEPTH) throw tooDeep();
    this.number(SELECT);
    this.list(node.items);
    this.list(node.from);
    this.optional(node.where);
    this.list(node.groupBy);
    this.optional(node.having);
    this.list(node.orderBy);
    this.optional(node.limit);
    this.optional(node.offset);
    this.optional(node.extras === NO_EXTRAS ? undefined : node.extras);
    this.queryDepth--;
  }

  private fields(node: Node): void {
    for (const name in node) {
      // A FROM element is known by its order of appearance, so that a fresh alias keeps the shape.
      if (name === 'id') continue;
      this.put(name, 0);
      this.field(node[name as keyof Node]);
    }
    this.number(END);
  }

  private field(value: unknown): void {
    if (typeof value === 'string') this.text(value);
    else if (typeof value === 'function') this.text(`#${identityOf(value)}`);
    else if (typeof value !== 'object' || value === null) this.put(value as Token, Number(value) | 0);
    else if (value instanceof SqlType) this.type(value);
    else if (Array.isArray(value)) {
      this.number(LIST);
      this.number(value.length);
      for (const item of value) this.field(item);
    } else this.optional(value === NO_EXTRAS ? undefined : (value as Node));
  }
}

/** The one writer. A walk runs no user code, so walks never overlap. */
export const shape = new ShapeWriter();

/** A statement's shape, apart from its values. Statements with equal keys share one cached plan. */
export class CacheKey {
  /** The statement's values, in the order in which they appear. An IN list or the rows of an INSERT count as one. */
  readonly values: readonly unknown[];
  readonly #tokens: readonly Token[];

  /** @internal */
  constructor(node: Node) {
    this.values = shape.write(node, '').map((bind) => bind.value);
    this.#tokens = shape.copy();
  }

  /** Whether two statements have one shape. */
  equals(other: CacheKey): boolean {
    const tokens = other.#tokens;
    return tokens.length === this.#tokens.length && this.#tokens.every((token, i) => token === tokens[i]);
  }
}
