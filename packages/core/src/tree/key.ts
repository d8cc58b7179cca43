import { CompileError } from '../errors.js';
import { identityOf, SqlType } from '../types/sql-type.js';
import { NO_EXTRAS } from './make.js';
import type {
  BinaryNode,
  BindNode,
  ColumnNode,
  FuncNode,
  InNode,
  JoinStepNode,
  LogicalNode,
  NamedNode,
  Node,
  OrderNode,
  PlainRowsNode,
  SelectNode,
  Source,
} from './nodes.js';
import { MAX_PARTS, tooLarge } from './size.js';
import { type Tokens, TokenWriter } from './tokens.js';
import { flatten, isSource, leftSpine } from './walk.js';

/** How deep subqueries and CTEs may nest. */
const MAX_QUERY_DEPTH = 100;
/** How deep the whole tree may be. Chains of AND, of OR and of operators count as one level. */
export const MAX_DEPTH = 600;

/** Up to this many nodes, searching a list is faster than keeping a map. */
const SHORT_LIST = 24;

/** A node whose value is left out of the key. */
export type ValueNode = BindNode | PlainRowsNode;

/** What comes next among the numbers. Marks are negative, so that none equals an id or a length. */
enum Mark {
  Column = -100,
  Value,
  InlineValue,
  Named,
  Loose,
  Binary,
  Operator,
  Verbatim,
  And,
  Or,
  In,
  NotIn,
  Func,
  PortableFunc,
  Arguments,
  ArgumentsAndMore,
  Label,
  Order,
  Ascending,
  Descending,
  Select,
  From,
  Where,
  GroupBy,
  Having,
  OrderBy,
  Limit,
  Offset,
  Extras,
  Join,
  JoinFrom,
  Rows,
  SeenValue,
  SeenSource,
  Absent,
  Field,
  Text,
  Other,
  List,
  Type,
  End,
}

/** All marks lie between 0 and minus this, so one number can hold a mark and a count. Each token saved is 10 ns. */
const MARK_RANGE = 128;

export function tooDeep(): CompileError {
  return new CompileError(
    `The statement is nested too deeply: the limits are ${MAX_QUERY_DEPTH} subqueries and ${MAX_DEPTH} levels in all. ` +
      'Flatten it, or store a part in a table.',
  );
}

/**
 * Writes a tree's shape as tokens, and collects the nodes that hold its values.
 *
 * The kinds in everyday statements are written by hand, for speed. All others go through `fields`, which writes
 * whatever a node has and so cannot forget a field; a property test holds the hand-written ones to the same standard.
 */
export class Shape extends TokenWriter {
  /** The nodes that hold values, in order. */
  readonly values: ValueNode[] = [];
  #sources: Source[] | undefined = undefined;
  #places: Map<Node, number> | undefined = undefined;
  #parts = 0;
  #depth = 0;
  #queryDepth = 0;

  /** `variant` is whatever else the SQL depends on. */
  constructor(root: Node, variant: string) {
    super();
    if (variant !== '') this.#field(variant);
    this.#node(root);
  }

  #optional(node: Node | undefined): void {
    if (node === undefined) this.number(Mark.Absent);
    else this.#node(node);
  }

  #list(mark: Mark, nodes: readonly Node[]): void {
    this.number(mark - MARK_RANGE * nodes.length);
    for (let i = 0; i < nodes.length; i++) this.#node(nodes[i] as Node);
  }

  #node(node: Node): void {
    if (++this.#parts > MAX_PARTS) throw tooLarge();
    // Nodes have many layouts, so each look at `kind` is a search.
    const { kind } = node;
    if (kind === 'column' && node.info !== undefined) {
      this.number(node.info.id);
      return;
    }
    if (++this.#depth > MAX_DEPTH) throw tooDeep();
    if (kind === 'bind') this.#bind(node);
    else if (kind === 'binary') this.#binary(node);
    else if (kind === 'select') this.#select(node);
    else if (kind === 'table') this.number(node.id);
    else if (kind === 'logical') this.#logical(node);
    else if (kind === 'label') this.#label(node);
    else if (kind === 'func') this.#func(node);
    else if (kind === 'order') this.#order(node);
    else if (kind === 'joinStep') this.#join(node);
    else if (kind === 'in') this.#membership(node);
    else if (kind === 'column') this.#column(node);
    else if (kind === 'plainRows') this.#rows(node);
    else if (isSource(node)) this.#source(node);
    else this.#fields(node);
    this.#depth--;
  }

  #bind(node: BindNode): void {
    if (this.#isRepeat(node, this.values)) return;
    this.#typed(node.inline ? Mark.InlineValue : Mark.Value, node.type);
    if (node.role === 'value') this.word(node.name);
    else {
      this.number(node.role === 'named' ? Mark.Named : Mark.Loose);
      this.text(node.name);
    }
  }

  #rows(node: PlainRowsNode): void {
    if (!this.#isRepeat(node, this.values)) this.number(Mark.Rows);
  }

  #column(node: ColumnNode): void {
    this.#typed(Mark.Column, node.type);
    this.text(node.name);
    this.word(node.key);
    this.#optional(node.source);
  }

  #logical(node: LogicalNode): void {
    this.#typed(node.op === 'AND' ? Mark.And : Mark.Or, node.type);
    this.#list(Mark.List, flatten(node));
  }

  #membership(node: InNode): void {
    this.#typed(node.negated ? Mark.NotIn : Mark.In, node.type);
    this.#node(node.operand);
    this.#node(node.list);
  }

  #label(node: NamedNode): void {
    this.#typed(Mark.Label, node.type);
    this.text(node.name);
    if (node.path !== undefined) this.#field([node.opens, node.path]);
    this.#node(node.operand);
  }

  #func(node: FuncNode): void {
    this.#typed(node.portable ? Mark.PortableFunc : Mark.Func, node.type);
    this.text(node.name);
    const isPlain = node.filter === undefined && node.over === undefined && node.withinGroup.length === 0;
    this.#list(isPlain ? Mark.Arguments : Mark.ArgumentsAndMore, node.args);
    if (isPlain) return;
    this.#optional(node.filter);
    this.#list(Mark.OrderBy, node.withinGroup);
    this.#optional(node.over);
  }

  #order({ direction, nulls, operand }: OrderNode): void {
    this.number(direction === undefined ? Mark.Order : direction === 'ASC' ? Mark.Ascending : Mark.Descending);
    if (nulls !== undefined) this.#field(nulls);
    this.#node(operand);
  }

  #join(node: JoinStepNode): void {
    this.#keyword(node.left === undefined ? Mark.Join : Mark.JoinFrom, node.join);
    if (node.left !== undefined) this.#node(node.left);
    this.#node(node.right);
    this.#optional(node.on);
  }

  /** A mark and a type in one number. */
  #typed(mark: Mark, type: SqlType): void {
    this.number(mark - MARK_RANGE * type.id);
  }

  /** One of a few words, which their length and first letter tell apart well enough for the hash. */
  #keyword(mark: Mark, value: string): void {
    this.word(value);
    this.number(mark - MARK_RANGE * (value.charCodeAt(0) * 16 + value.length));
  }

  /** Writes the place of a node that is in `met` already; otherwise adds it. */
  #isRepeat<N extends Node>(node: N, met: N[]): boolean {
    let place = -1;
    for (let i = Math.min(met.length, SHORT_LIST) - 1; i >= 0; i--) if (met[i] === node) place = i;
    if (place < 0 && met.length >= SHORT_LIST) {
      this.#places ??= new Map();
      place = this.#places.get(node) ?? -1;
      if (place < 0) this.#places.set(node, met.length);
    }
    if (place < 0) met.push(node);
    else {
      this.number(met === (this.values as Node[]) ? Mark.SeenValue : Mark.SeenSource);
      this.number(place);
    }
    return place >= 0;
  }

  #source(node: Source): void {
    this.#sources ??= [];
    if (!this.#isRepeat(node, this.#sources)) this.#fields(node);
  }

  #binary(node: BinaryNode): void {
    if (node.left.kind === 'binary') {
      const spine = leftSpine(node);
      for (const link of spine) this.#operator(link);
      this.#node((spine[0] as BinaryNode).left);
      for (const link of spine) this.#node(link.right);
    } else {
      this.#operator(node);
      this.#node(node.left);
      this.#node(node.right);
    }
  }

  #operator(node: BinaryNode): void {
    this.#typed(node.verbatim ? Mark.Verbatim : Mark.Binary, node.type);
    this.#keyword(Mark.Operator, node.op);
  }

  #clause(mark: Mark, node: Node): void {
    this.number(mark);
    this.#node(node);
  }

  #select(node: SelectNode): void {
    if (++this.#queryDepth > MAX_QUERY_DEPTH) throw tooDeep();
    this.#list(Mark.Select, node.items);
    if (node.from.length > 0) this.#list(Mark.From, node.from);
    if (node.where !== undefined) this.#clause(Mark.Where, node.where);
    if (node.groupBy.length > 0) this.#list(Mark.GroupBy, node.groupBy);
    if (node.having !== undefined) this.#clause(Mark.Having, node.having);
    if (node.orderBy.length > 0) this.#list(Mark.OrderBy, node.orderBy);
    if (node.limit !== undefined) this.#clause(Mark.Limit, node.limit);
    if (node.offset !== undefined) this.#clause(Mark.Offset, node.offset);
    if (node.extras !== NO_EXTRAS) this.#clause(Mark.Extras, node.extras);
    this.number(Mark.End);
    this.#queryDepth--;
  }

  #fields(node: Node): void {
    for (const name in node) {
      // A FROM element is known by its order of appearance, so that a fresh alias keeps the shape.
      if (name === 'id') continue;
      this.number(Mark.Field);
      this.word(name);
      this.#field(node[name as keyof Node]);
    }
    this.number(Mark.End);
  }

  #field(value: unknown): void {
    if (value === undefined || value === NO_EXTRAS) this.number(Mark.Absent);
    else if (typeof value !== 'object' || value === null) {
      // Raw SQL is hashed each time that it occurs.
      if (typeof value === 'string') this.#parts += value.length >> 8;
      this.number(typeof value === 'string' ? Mark.Text : Mark.Other);
      this.text(typeof value === 'function' ? `#${identityOf(value)}` : String(value));
    } else if (value instanceof SqlType) {
      this.#typed(Mark.Type, value);
    } else if (Array.isArray(value)) {
      this.number(Mark.List);
      this.number(value.length);
      for (const item of value) this.#field(item);
    } else this.#node(value as Node);
  }
}

/** A statement's shape, apart from its values. Statements with equal keys share one cached plan. */
export class CacheKey {
  /** The statement's values, in the order in which they appear. An IN list or the rows of an INSERT count as one. */
  readonly values: readonly unknown[];
  readonly #tokens: Tokens;

  /** @internal */
  constructor(node: Node) {
    const shape = new Shape(node, '');
    this.values = shape.values.map((bind) => bind.value);
    this.#tokens = shape.copy();
  }

  /**
   * Whether two statements have one shape.
   *
   * @example
   * users.c.id.eq(1).cacheKey().equals(users.c.id.eq(2).cacheKey()); // true
   */
  equals(other: CacheKey): boolean {
    const same = (a: readonly unknown[], b: readonly unknown[]): boolean =>
      a.length === b.length && a.every((token, i) => token === b[i]);
    return same(this.#tokens.numbers, other.#tokens.numbers) && same(this.#tokens.texts, other.#tokens.texts);
  }
}
