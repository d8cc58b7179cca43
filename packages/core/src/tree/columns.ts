import { ArgumentError, CompileError } from '../errors.js';
import { commonType } from '../types/inference.js';
import type { SqlType } from '../types/sql-type.js';
import { columnNode, NONE } from './make.js';
import type {
  AliasNode,
  ColumnNode,
  CompoundNode,
  Expr,
  InObject,
  NestedNode,
  SelectItem,
  Source,
  Statement,
  TableNode,
} from './nodes.js';
import { HEAVY_PART, MAX_PARTS, tooLarge } from './size.js';
import { isSource } from './walk.js';

/** A nested object in a statement's rows. Its columns share this very object. */
export interface ResultObject {
  readonly key: string;
  /** Whether it is a whole FROM element, and not a plain object of columns. */
  readonly isWhole: boolean;
  /** It is `null` in a row that has NULL at all these places. `markObjects` sets them, if it can be. */
  nullAt?: readonly number[];
}

/** One column of a statement's result. */
export interface ResultColumn {
  /** Its key in a row, or in the nested object. */
  readonly key: string;
  /** Its name in the SQL. */
  readonly name: string;
  readonly expr: Expr;
  readonly type: SqlType;
  readonly nested: NestedNode | undefined;
  /** The objects around it, outermost first. */
  readonly objects?: readonly ResultObject[] | undefined;
}

/** Hands out names, with a number after those that are taken. */
export class Names {
  readonly #next = new Map<string, number>();
  readonly #ignoreCase: boolean;

  constructor(ignoreCase = false) {
    this.#ignoreCase = ignoreCase;
  }

  /** `name` itself if it is free, else the first free one of `name_1`, `name_2` and so on. */
  claim(name: string): string {
    const folded = this.#ignoreCase ? name.toLowerCase() : name;
    if (this.#next.has(folded)) return this.numbered(name);
    this.#next.set(folded, 1);
    return name;
  }

  /** The first free one of `stem_1`, `stem_2` and so on. */
  numbered(stem: string): string {
    const folded = this.#ignoreCase ? stem.toLowerCase() : stem;
    const isTaken = this.#next.has(folded);
    const counter = isTaken ? folded : `${folded}\0`;
    let number = this.#next.get(counter) ?? 1;
    while (this.#next.has(`${folded}_${number}`)) number++;
    this.#next.set(counter, number + 1).set(`${folded}_${number}`, 1);
    return `${stem}_${number}`;
  }
}

const camelCase = (name: string): string => name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());

/** The key that an expression has in a row, which is also the stem of the names of values beside it. */
export function keyOf(expr: Expr): string | undefined {
  switch (expr.kind) {
    case 'column':
      return expr.key;
    case 'label':
    case 'field':
    case 'custom':
      return expr.name;
    case 'func':
      return expr.portable ? camelCase(expr.name) : expr.name.slice(expr.name.lastIndexOf('.') + 1);
    case 'cast':
    case 'typed':
      return keyOf(expr.operand);
    case 'record':
      return expr.source.name;
    default:
      return undefined;
  }
}

function nameOf(expr: Expr, names: Names): string {
  if (expr.kind === 'cast' || expr.kind === 'typed') return nameOf(expr.operand, names);
  if (expr.kind === 'column' || expr.kind === 'label' || expr.kind === 'field') return names.claim(expr.name);
  if (expr.kind === 'record' && expr.source.name !== undefined) return names.claim(expr.source.name);
  const isPlainCall = expr.kind === 'func' && !expr.over && !expr.filter && expr.withinGroup.length === 0;
  return names.numbered(isPlainCall ? expr.name.slice(expr.name.lastIndexOf('.') + 1) : 'anon');
}

/** Gives each selected column a key and a SQL name of its own. */
export function nameColumns(items: readonly SelectItem[]): ResultColumn[] {
  const keys = new Names();
  const names = new Names(true);
  const columns: ResultColumn[] = [];
  const add = (item: Expr, objects?: readonly ResultObject[], nested?: NestedNode): void => {
    if (columns.length * HEAVY_PART > MAX_PARTS) throw tooLarge();
    const key = (item as InObject).path?.at(-1) ?? keyOf(item) ?? 'anon';
    const expr = item.kind === 'label' ? item.operand : item;
    const name = nameOf(item, names);
    columns.push({ key: objects ? key : keys.claim(key), name, expr, type: item.type, nested, objects });
  };
  /** The objects of `path`. Those that the column before is in too are shared with it. */
  const enter = (path: readonly string[], opens: boolean | undefined, isWhole: boolean): ResultObject[] => {
    let before = opens === false ? columns.at(-1)?.objects : undefined;
    return path.map((key, depth) => {
      if (depth > 0 && before?.[depth]?.key !== key) before = undefined;
      return (
        before?.[depth] ?? { key: depth > 0 ? key : keys.claim(key), isWhole: isWhole && depth === path.length - 1 }
      );
    });
  };
  for (const item of items) {
    if (item.kind === 'nested') {
      const objects = enter(item.path ?? [item.key], item.opens, true);
      const nested = { ...item, key: (objects.at(-1) as ResultObject).key };
      for (const column of columnsOf(item.source)) add(column, objects, nested);
    } else if (isSource(item)) for (const column of columnsOf(item)) add(column);
    else add(item, item.kind === 'label' ? item.path && enter(item.path.slice(0, -1), item.opens, false) : undefined);
  }
  return columns;
}

/** `known` spares working out a set operation again for each time that it is an arm. */
function compoundColumns(node: CompoundNode, known: Map<Statement, ResultColumn[]>): ResultColumn[] {
  const columns = node.arms
    .map((arm) => (arm.kind === 'compound' ? (known.get(arm) ?? compoundColumns(arm, known)) : resultColumns(arm)))
    .reduce((first, arm) => {
      if (first.length === 0 || arm.length === 0) return first;
      if (first.length !== arm.length) {
        throw new CompileError(
          `The queries of a ${node.op} select ${first.length} and ${arm.length} columns; they must match.`,
        );
      }
      return first.map((column, i) => ({ ...column, type: commonType(column.type, (arm[i] as ResultColumn).type) }));
    });
  known.set(node, columns);
  return columns;
}

/** The columns that a statement returns; none for raw SQL that declares none. */
export function resultColumns(statement: Statement): ResultColumn[] {
  switch (statement.kind) {
    case 'select':
      return nameColumns(statement.items);
    case 'raw':
      return nameColumns(statement.columns ?? NONE);
    case 'compound':
      return compoundColumns(statement, new Map());
    case 'insert':
    case 'update':
    case 'delete':
    case 'merge':
      return nameColumns(statement.returning);
    default:
      return (statement.kind === 'query' ? statement.outputs : statement.returning).map(({ expr, name }) => ({
        key: name,
        name,
        expr,
        type: expr.type,
        nested: undefined,
      }));
  }
}

/** Without this, each level of nested queries would work out the columns of all levels below it again. */
const queryColumns = new WeakMap<Source, readonly ColumnNode[]>();

/** The error for reading columns from a query that gives objects. */
export const notTabular = (): ArgumentError =>
  new ArgumentError('A subquery or CTE cannot have nested objects. Select the table itself, or label its columns.');

/** The columns of a FROM element. */
export function columnsOf(source: Source): readonly ColumnNode[] {
  if (source.kind === 'table') return source.columns;
  if (source.kind === 'rawSource') return NONE;
  const own = (column: { name: string; key: string; type: SqlType }): ColumnNode =>
    columnNode(source, column.name, column.type, column.key);
  if (source.kind === 'alias' || source.kind === 'excluded') return columnsOf(source.of).map(own);
  if (source.kind !== 'subquery' && source.kind !== 'cte') return source.columns.map(own);
  let columns = queryColumns.get(source);
  if (columns === undefined) {
    const results = resultColumns(source.query);
    if (results.some(({ objects }) => objects)) throw notTabular();
    columns = results.map(own);
    queryColumns.set(source, columns);
  }
  return columns;
}

/** The table that a write changes, behind its alias. */
export function baseTable(target: TableNode | AliasNode): TableNode {
  return target.kind === 'table' ? target : (target.of as TableNode);
}

/** A column as its table declares it, behind any alias; `undefined` if it is no table's. */
export function tableColumnOf({ source, name }: ColumnNode): ColumnNode | undefined {
  const table = source?.kind === 'alias' ? source.of : source;
  return table?.kind === 'table' ? table.columns.find((column) => column.name === name) : undefined;
}

/** What a message calls a FROM element. */
export function describeSource(source: Source): string {
  if (source.name !== undefined) return `"${source.name}"`;
  return source.kind === 'alias' ? `an alias of ${describeSource(source.of)}` : `an unnamed ${source.kind}`;
}

/** What a message calls a column. */
export function describeColumn(column: ColumnNode): string {
  return column.source?.name === undefined ? column.key : `${column.source.name}.${column.key}`;
}
