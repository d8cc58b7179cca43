import { ArgumentError, checkName, checkOptions } from '../../errors.js';
import { Compilable } from '../../plan/compilable.js';
import type { AddedTextNode, ExtrasNode, NamedNode, NestedNode, SelectItem, Statement } from '../../tree/nodes.js';
import { isPlainObject } from '../../types/snapshot.js';
import { describeArgument, Expressible, toExpr } from '../expressions/operands.js';
import { Cte, Relation, toSource } from '../sources/relation.js';
import type { Typed } from '../typing/expressions.js';
import type { Sourced } from '../typing/rows.js';

/** Limits added SQL to one database. */
export interface DialectOption {
  /** The dialect's name: `sqlite`, `postgres`, `mysql`, `mssql` or `oracle`. */
  readonly dialect?: string;
}

type Row = Readonly<Record<string, unknown>>;

const MAX_OBJECT_DEPTH = 100;

function toItem(value: unknown, where: string): SelectItem {
  if (value instanceof Expressible || value instanceof Relation) return value.node;
  if (value instanceof Compilable && value.node.kind !== 'order') {
    throw new ArgumentError(
      `${where} got a statement. Use its .subquery() as a table, or its .scalarSubquery() or .asList() as a value.`,
    );
  }
  throw new ArgumentError(
    `${where} takes columns, expressions and tables, or one object of them; got ${describeArgument(value)}.`,
  );
}

/** The items of a select or RETURNING, from either form of its arguments. */
export function toItems(args: readonly unknown[], where: string): SelectItem[] {
  const [first] = args;
  if (args.length !== 1 || first instanceof Expressible || !isPlainObject(first)) {
    const items = new Array<SelectItem>(args.length);
    for (let i = 0; i < args.length; i++) items[i] = toItem(args[i], where);
    return items;
  }
  const items: SelectItem[] = [];
  for (const key of Object.keys(first)) {
    const name = checkName(key, 'A key');
    const value = first[key];
    if (value instanceof Expressible || !isPlainObject(value)) {
      const item = toKeyed(value, name, where);
      items.push(
        item.kind === 'label' && item.operand.kind === 'label' ? { ...item, operand: item.operand.operand } : item,
      );
    } else addObject(value, [name], items, items.length, where);
  }
  return items;
}

function toKeyed(value: unknown, name: string, where: string): NamedNode | NestedNode {
  const item = toItem(value, where);
  if ('type' in item) return { kind: 'label', operand: item, name, type: item.type };
  return { kind: 'nested', key: name, source: toSource(value, where) };
}

/** Adds the columns of a plain object, each with its path. `start` is where those of the outermost object begin. */
function addObject(object: Row, outer: readonly string[], items: SelectItem[], start: number, where: string): void {
  const keys = Object.keys(object);
  if (keys.length === 0 || outer.length > MAX_OBJECT_DEPTH)
    throw new ArgumentError(`The object "${outer[0]}" in ${where} has an empty part, or contains itself.`);
  for (const key of keys) {
    const [value, path] = [object[key], [...outer, checkName(key, 'A key')]];
    if (isPlainObject(value)) addObject(value, path, items, start, where);
    else items.push({ ...toKeyed(value, path.join('.'), where), path, opens: items.length === start });
  }
}

/** What every statement can do. Each method gives a new statement and leaves this one as it is. */
export abstract class StatementBuilder extends Compilable {
  /** @internal */
  declare readonly node: Extract<Statement, { extras: ExtrasNode }>;

  /** @internal A statement of the same class with another node. */
  withNode(node: object): this {
    return new (this.constructor as new (node: object) => this)(node);
  }

  /** @internal */
  withExtras(changes: Partial<ExtrasNode>): this {
    return this.withNode({ ...this.node, extras: { ...this.node.extras, ...changes } });
  }

  /** @internal */
  withText(place: AddedTextNode['place'], text: unknown, options?: DialectOption & { table?: Sourced }): this {
    const source = options?.table && toSource(options.table, 'withHint()');
    const added = {
      kind: 'addedText',
      place,
      text: toExpr(text, `A ${place}`),
      dialect: options?.dialect,
      source,
    } as const;
    return this.withExtras({ texts: [...this.node.extras.texts, added] });
  }

  /**
   * Puts CTEs that nothing refers to in the WITH clause, such as one that writes.
   *
   * @example
   * const purge = deleteFrom(sessions).filterBy({ userId: 7 }).cte('purge');
   * update(users).values({ active: false }).filterBy({ id: 7 }).addCte(purge);
   */
  addCte(...ctes: Sourced<string, unknown>[]): this {
    const nodes = ctes.map((cte) => {
      if (cte instanceof Cte) return cte.node;
      throw new ArgumentError(`addCte() takes the result of .cte(), got ${describeArgument(cte)}.`);
    });
    return this.withExtras({ ctes: [...this.node.extras.ctes, ...nodes] });
  }

  /**
   * Adds SQL after the statement's first keyword.
   *
   * @example
   * insert(users).prefixWith(sql`OR IGNORE`, { dialect: 'sqlite' });
   */
  prefixWith(text: Typed, options?: DialectOption): this {
    checkOptions(options, ['dialect'], 'prefixWith()');
    return this.withText('prefix', text, options);
  }

  /**
   * Adds SQL at the statement's end.
   *
   * @example
   * select(users).suffixWith(sql`OPTION (RECOMPILE)`, { dialect: 'mssql' });
   */
  suffixWith(text: Typed, options?: DialectOption): this {
    checkOptions(options, ['dialect'], 'suffixWith()');
    return this.withText('suffix', text, options);
  }

  /**
   * Adds a hint after `table`, or with no table one for the optimizer in a comment.
   *
   * @example
   * select(users).withHint(sql`USE INDEX (by_name)`, { table: users, dialect: 'mysql' });
   */
  withHint(text: Typed, options?: DialectOption & { readonly table?: Sourced }): this {
    checkOptions(options, ['dialect', 'table'], 'withHint()');
    return this.withText('hint', text, options);
  }
}
