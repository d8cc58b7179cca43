import { SqlType } from '../types/sql-type.js';
import type { BinaryNode, Expr, FromItem, LogicalNode, Node, Source } from './nodes.js';
import { Budget, MAX_PARTS, tooLarge } from './size.js';

const SOURCE_KINDS = new Set(['table', 'alias', 'subquery', 'cte', 'tableFunction', 'values', 'rawSource', 'excluded']);

/** Their fields hold values or point back at FROM elements; neither is a child. */
const LEAF_KINDS = new Set([
  'column',
  'bind',
  'param',
  'constant',
  'record',
  'table',
  'cte',
  'excluded',
  'plainRows',
  'lock',
]);

/** Whether a node is a FROM element. */
export function isSource(node: Node): node is Source {
  return SOURCE_KINDS.has(node.kind);
}

function isChild(field: unknown): field is Node {
  return typeof field === 'object' && field !== null && !(field instanceof SqlType);
}

function mapField(field: unknown, change: (child: Node) => Node): unknown {
  if (!Array.isArray(field)) return isChild(field) ? change(field) : field;
  let copy: unknown[] | undefined;
  for (let i = 0; i < field.length; i++) {
    const next = mapField(field[i], change);
    if (next === field[i]) continue;
    copy ??= field.slice();
    copy[i] = next;
  }
  return copy ?? field;
}

/** A node with each child changed; the node itself if none was. */
export function mapChildren<N extends Node>(node: N, change: (child: Node) => Node): N {
  if (LEAF_KINDS.has(node.kind)) return node;
  let copy: N | undefined;
  for (const name in node) {
    const next = mapField(node[name], change);
    if (next === node[name]) continue;
    copy ??= { ...node };
    copy[name] = next as N[typeof name];
  }
  return copy ?? node;
}

/** The binary nodes down the left side of `node`, innermost first. Loops build such chains too long to recurse on. */
export function leftSpine(node: BinaryNode): BinaryNode[] {
  const spine: BinaryNode[] = [];
  for (let link: Expr = node; link.kind === 'binary'; link = link.left) spine.push(link);
  return spine.reverse();
}

/** The operands of nested ANDs, or of nested ORs, as one list. */
export function flatten(node: LogicalNode): readonly Expr[] {
  if (!node.items.some((item) => item.kind === 'logical')) return node.items;
  const flat: Expr[] = [];
  const pending: Expr[] = [node];
  let steps = 0;
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    if (++steps > MAX_PARTS) throw tooLarge();
    if (item.kind !== 'logical' || item.op !== node.op) flat.push(item);
    else for (let i = item.items.length - 1; i >= 0; i--) pending.push(item.items[i] as Expr);
  }
  return flat;
}

/** Replaces nodes from the top down: where `replace` gives a node, that one is taken and not looked into. */
export function replaceNodes<N extends Node>(root: N, replace: (node: Node) => Node | undefined): N {
  const budget = new Budget();
  const change = (node: Node): Node => {
    budget.spend();
    const replacement = replace(node);
    if (replacement !== undefined) return replacement;
    if (node.kind !== 'binary') return mapChildren(node, change);
    const links = [node];
    let left: Node | undefined;
    for (let link = node.left; left === undefined; link = (link as BinaryNode).left) {
      left = link.kind === 'binary' ? replace(link) : change(link);
      if (left === undefined) links.push(link as BinaryNode);
    }
    return links.reduceRight(
      (inner, link) => ({ ...link, left: inner as Expr, right: change(link.right) as Expr }),
      left,
    );
  };
  return change(root) as N;
}

function pushField(field: unknown, pending: Node[]): void {
  if (Array.isArray(field)) for (let i = field.length - 1; i >= 0; i--) pushField(field[i], pending);
  else if (isChild(field)) pending.push(field);
}

/** Visits a node and all below it, in reading order. Where `visitor` returns `false`, the children are skipped. */
export function visit(root: Node, visitor: (node: Node) => unknown, budget: Budget = new Budget()): void {
  const pending = [root];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    budget.spend();
    if (visitor(node) === false || LEAF_KINDS.has(node.kind)) continue;
    if (node.kind === 'binary') pending.push(node.right, node.left);
    else pushField(Object.values(node), pending);
  }
}

/** Whether `test` holds for a node or any below it. */
export function someNode(root: Node, test: (node: Node) => boolean): boolean {
  let found = false;
  visit(root, (node) => {
    found ||= test(node);
    return !found;
  });
  return found;
}

/** The tables, subqueries and so on in a FROM list. It is a loop because `flatMap` is ten times slower. */
export function allSourcesIn(items: readonly FromItem[]): Source[] {
  const sources: Source[] = [];
  for (const item of items) for (const source of sourcesIn(item)) sources.push(source);
  return sources;
}

/** The tables, subqueries and so on inside a FROM element, from left to right. */
export function sourcesIn(item: FromItem): Source[] {
  if (item.kind !== 'join') return [item];
  const sources: Source[] = [];
  let link: FromItem = item;
  for (; link.kind === 'join'; link = link.left) sources.push(link.right);
  sources.push(link);
  return sources.reverse();
}

/** Whether `source` is among `sources`. */
export function hasSource(sources: readonly Source[], source: Source): boolean {
  for (const other of sources) if (other.id === source.id) return true;
  return false;
}

/** The FROM elements of enclosing statements that a resolved node refers to. */
export function freeSources(root: Node): Source[] {
  const declared = new Set<number>();
  const used = new Map<number, Source>();
  visit(root, (node) => {
    if (isSource(node)) declared.add(node.id);
    else if ((node.kind === 'column' || node.kind === 'record') && node.source) used.set(node.source.id, node.source);
    // What an alias stands for is not itself in the FROM list.
    return node.kind !== 'alias';
  });
  return [...used.values()].filter((source) => !declared.has(source.id));
}

/** Whether `test` holds for a node or any below it that belongs to the same select. */
export function someOwnNode(root: Node, test: (node: Node) => boolean): boolean {
  let found = false;
  visit(root, (node) => {
    found ||= test(node);
    // The user's raw SQL may be a subquery too.
    return node.kind !== 'scalar' && !isSource(node) && (node.kind !== 'raw' || node.form !== 'text');
  });
  return found;
}

/** Whether a node holds a window function outside its subqueries. */
export function hasWindow(root: Node): boolean {
  return someOwnNode(root, (node) => node.kind === 'window');
}
