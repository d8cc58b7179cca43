import type { Dialect } from '../../contracts/dialect.js';
import {
  type Capabilities,
  PRECEDENCE,
  type QueryUsage,
  type Renderer,
  type RowsForm,
  type Syntax,
} from '../../contracts/syntax.js';
import { describeColumn, Names } from '../../tree/columns.js';
import { NONE } from '../../tree/make.js';
import { NESTED_ROWS, onlySelectable } from '../../tree/nesting.js';
import type {
  AddedTextNode,
  BinaryNode,
  ColumnNode,
  CompoundNode,
  Expr,
  FromItem,
  InNode,
  ParamNode,
  QueryNode,
  Rows,
  ScalarNode,
  Source,
  Statement,
} from '../../tree/nodes.js';
import { Budget, MAX_TEXT, tooLarge } from '../../tree/size.js';
import { leftSpine } from '../../tree/walk.js';
import { isText, type SqlType, TYPES } from '../../types/sql-type.js';
import type { ResolvedCte } from '../resolve/ctes.js';
import { unresolved } from './expressions.js';
import { type Field, type Hole, type Input, ITEM, marker } from './holes.js';
import { joinTexts, type Layout, ONE_LINE, PrettyLayout } from './layout.js';
import { shorten } from './names.js';
import { isCondition, isOpaque, precedenceOf } from './precedence.js';
import { aliased } from './queries.js';
import { type NamedSources, sourceNamer } from './source-names.js';
import { typeName } from './type-names.js';

/** Operator chains longer than this are rendered from the inside out, not by recursion. */
const DEEP_CHAIN = 64;

/** What the renderer takes from the resolver. */
export interface Resolved extends NamedSources {
  readonly paramNames: ReadonlySet<string>;
}

/** How a tree is rendered. */
export interface RenderOptions {
  readonly pretty?: boolean | undefined;
  readonly literalBinds?: boolean | undefined;
  /** Leave a hole for each schema name. */
  readonly translatesSchemas?: boolean | undefined;
  readonly stored?: boolean;
  /** Write columns without their table. */
  readonly bareColumns?: boolean;
}

/** Whether a placeholder of type `own` is read rightly if the database takes it for an `other`. */
function isAnchoredBy(own: SqlType, other: SqlType): boolean {
  if (own.kind !== other.kind) return isText(own) && isText(other) && other.details.native === undefined;
  return (
    own.details.withTimeZone === other.details.withTimeZone && own.details.native?.sql === other.details.native?.sql
  );
}

/** Renders one resolved statement, and collects the holes in its text. */
export class TextRenderer implements Renderer {
  readonly require: Capabilities['require'];
  readonly refuse: Capabilities['refuse'];
  readonly sourceName: Renderer['sourceName'];
  readonly syntax: Syntax;
  readonly notes: Record<string, unknown> = {};
  readonly stored: boolean;
  readonly holes: Hole[] = [];

  readonly #dialect: Dialect;
  readonly #resolved: Resolved;
  readonly #options: RenderOptions;
  readonly #placeholderNames = new Names();
  /** A server may infer only one type for a placeholder, so a value gets one for each type that it stands beside. */
  readonly #markers = new Map<ParamNode, Map<string, string>>();
  readonly #layout: Layout;
  readonly #budget = new Budget();
  #qualifiers: Map<number, string> | undefined = undefined;
  #chainLinks: Map<Expr, string> | undefined = undefined;
  #hints: readonly AddedTextNode[] = NONE;
  #ctePlace: ReturnType<Syntax['ctePlace']> = 'start';
  /** The recursive CTEs whose bodies are being written in place. */
  readonly #openCtes: number[] = [];
  #chainDepth = 0;

  constructor(dialect: Dialect, resolved: Resolved, options: RenderOptions) {
    this.#dialect = dialect;
    ({ require: this.require, refuse: this.refuse } = dialect.capabilities);
    this.syntax = dialect.syntax;
    this.#resolved = resolved;
    this.#options = options;
    this.stored = options.stored === true;
    this.sourceName = sourceNamer(resolved, this);
    this.#layout = options.pretty ? new PrettyLayout() : ONE_LINE;
    for (const name of resolved.paramNames) this.#placeholderNames.claim(name);
  }

  /** A whole statement with its WITH clause. */
  root(node: Statement, usage: QueryUsage = 'root'): string {
    if (this.#resolved.ctes.length === 0) return this.syntax.whole(this.statement(node, usage), node, this);
    this.#ctePlace = this.syntax.ctePlace(node);
    for (const { node: cte } of this.#resolved.ctes) if ('table' in cte.query) this.require('writeInCte');
    return this.syntax.whole(this.clauses(this.withClause('start'), this.statement(node, usage)), node, this);
  }

  expr(node: Expr, precedence = 0): string {
    const { conditionAsValue } = this.syntax;
    if (conditionAsValue !== undefined && isCondition(node)) return conditionAsValue(this.#plain(node));
    return this.#enclose(this.#plain(node), node, precedence);
  }

  condition(given: Expr, precedence = 0): string {
    const { valueAsCondition, truth } = this.syntax;
    const node = truth?.(given) ?? given;
    if (valueAsCondition === undefined || isCondition(node) || isOpaque(node))
      return this.#enclose(this.#plain(node), node, precedence);
    const text = valueAsCondition(this.expr(node, PRECEDENCE.COMPARISON + 1));
    return precedence > PRECEDENCE.COMPARISON ? `(${text})` : text;
  }

  beside(node: Expr, other: SqlType, precedence = 0): string {
    if (node.kind !== 'param') return this.expr(node, precedence);
    const anchor = this.#variant(other);
    return this.#param(node, isAnchoredBy(this.#variant(node.type), anchor) ? anchor : undefined, node.inline);
  }

  inline(node: Expr): string {
    return node.kind === 'param' ? this.#param(node, node.type, true) : this.expr(node, PRECEDENCE.ATOM);
  }

  ifZero(count: Expr, zero: string, otherwise: string): string {
    if (count.kind !== 'param') return count.kind === 'constant' && count.value === 0 ? zero : otherwise;
    return this.#hole({ kind: 'choice', input: this.#input(count, count.name, count.type, -1), zero, otherwise });
  }

  list(nodes: readonly Expr[]): string {
    return joinTexts(
      nodes.map((node) => this.expr(node)),
      ', ',
    );
  }

  text(value: string): string {
    return this.#dialect.definition.types.literal(value, TYPES.TEXT);
  }

  type(type: SqlType): string {
    return this.syntax.castType(this.#variant(type), this) ?? typeName(type, this.#dialect, this);
  }

  name(name: string): string {
    return this.syntax.isBare(name) ? name : this.syntax.quote(name);
  }

  alias(name: string): string {
    return this.name(shorten(name, this.#dialect.definition.limits));
  }

  qualified(name: string, schema: string | undefined): string {
    if (this.#options.translatesSchemas) return this.#hole({ kind: 'schema', name: schema }) + this.name(name);
    return schema === undefined ? this.name(name) : `${this.name(schema)}.${this.name(name)}`;
  }

  qualifiedText(name: string, schema: string | undefined): string {
    if (this.#options.translatesSchemas)
      return this.#hole({ kind: 'schema', name: schema, inTextBefore: this.name(name) });
    return this.text(this.qualified(name, schema));
  }

  qualifier(source: Source): string {
    return this.#options.bareColumns ? '' : (this.#qualifiers?.get(source.id) ?? `${this.sourceName(source)}.`);
  }

  withQualifier(source: Source, qualifier: string, render: () => string): string {
    const outer = this.#qualifiers;
    this.#qualifiers = new Map(outer).set(source.id, qualifier);
    const text = render();
    this.#qualifiers = outer;
    return text;
  }

  from(item: FromItem): string {
    if (item.kind === 'join') return this.syntax.join(item, this);
    if (item.kind === 'excluded') throw unresolved(item.kind);
    const text = this.#inlineCte(item) ?? this.syntax[item.kind](item as never, this);
    const hints = this.#hints.filter((hint) => hint.place === 'hint' && hint.source?.id === item.id);
    return this.syntax.hinted(
      text,
      item,
      hints.map((hint) => this.expr(hint.text)),
      this,
    );
  }

  statement(node: Statement, usage: QueryUsage): string {
    if (node.kind === 'raw') return this.syntax.raw(node, this);
    if (
      node.kind === 'select' ||
      node.kind === 'insert' ||
      node.kind === 'update' ||
      node.kind === 'delete' ||
      node.kind === 'merge'
    ) {
      throw unresolved(node.kind);
    }
    const outer = this.#hints;
    this.#hints = node.kind === 'compound' ? NONE : (node as { texts: readonly AddedTextNode[] }).texts;
    const text = this.syntax[node.kind](node as never, this, usage);
    this.#hints = outer;
    return this.#counted(text);
  }

  nested(node: Statement, usage: QueryUsage): string {
    return this.#layout.nested(() => this.statement(node, usage));
  }

  rows(rows: Rows, columns: readonly ColumnNode[], usage: RowsForm['usage']): string {
    const names = columns.map((column) => this.alias(column.name));
    if (rows.kind === 'plainRows') throw unresolved(rows.kind);
    if (rows.kind === 'paramRows') {
      const fields = columns.map((column, field) => {
        const { key, type } = column;
        const source = {
          name: key,
          label: describeColumn(column),
          slot: rows.slot,
          param: undefined,
          constant: undefined,
        };
        return this.#field(this.#input(source, this.#placeholderNames.claim(key), type, field), usage === 'insert');
      });
      const fallbacks = rows.fallbacks.map((fallback) => this.expr(fallback));
      return this.#hole({ kind: 'rows', fields, inline: this.#options.literalBinds === true, names, usage, fallbacks });
    }
    const cells = rows.cells.map((row) =>
      row.map((cell, i) =>
        this.beside(cell as Expr, usage === 'insert' ? (columns[i] as ColumnNode).type : TYPES.UNKNOWN),
      ),
    );
    const types = columns.map((column) => this.#variant(column.type));
    const written = (): string[][] => cells;
    return this.syntax.rows({
      length: cells.length,
      types,
      crowded: false,
      placeholders: written,
      literals: written,
      packed: undefined,
      usage,
      names,
      notes: this.notes,
    });
  }

  withClause(place: 'start' | 'source'): string {
    return place === this.#ctePlace ? this.#defineCtes(this.#resolved.ctes) : '';
  }

  clauses(...clauses: (string | false | undefined)[]): string {
    const { separator } = this.#layout;
    let text = '';
    for (const clause of clauses) if (clause) text = text === '' ? clause : text + separator + clause;
    return text;
  }

  clause(keyword: string, items: readonly string[], separator: ',' | 'AND' | 'OR' = ','): string {
    return items.length === 0 ? '' : this.#layout.clause(keyword, items, separator);
  }

  #variant(type: SqlType): SqlType {
    return type.on(this.#dialect.name);
  }

  #enclose(text: string, node: Expr, precedence: number): string {
    return precedence > 0 && precedenceOf(node) < precedence ? `(${text})` : text;
  }

  /** A rewrite may repeat a node, and a dialect's syntax a text, so both are held to the limits. */
  #counted(text: string): string {
    this.#budget.spend();
    if (text.length > MAX_TEXT) throw tooLarge();
    return text;
  }

  #plain(node: Expr): string {
    return this.#counted(this.#byKind(node));
  }

  #byKind(node: Expr): string {
    if (node.type === NESTED_ROWS) throw onlySelectable();
    switch (node.kind) {
      case 'scalar':
        return node.nests ? this.#nestedRows(node) : this.syntax.scalar(node, this);
      case 'column':
        return this.syntax.column(node, this);
      case 'param':
        return this.#param(node, undefined, node.inline);
      case 'binary':
        return this.#binary(node);
      case 'typed':
        return this.#plain(node.operand);
      case 'in':
        return node.list.kind === 'param' ? this.#lateList(node, node.list) : this.syntax.in(node, this);
      case 'bind':
      case 'label':
      case 'labelRef':
      case 'custom':
        throw unresolved(node.kind);
      default:
        return this.syntax[node.kind](node as never, this);
    }
  }

  #nestedRows({ query, type }: ScalarNode): string {
    const { nestedRows } = this.syntax;
    if (this.#dialect.name === 'generic') return `MULTISET ${this.nested(query, 'value')}`;
    if (nestedRows === undefined) this.refuse('nested rows', 'Select them in a statement of their own.');
    const types = (type.details.fields ?? NONE).map((field) => (field === NESTED_ROWS ? undefined : field));
    return nestedRows.write(query as QueryNode | CompoundNode, types, this);
  }

  #binary(node: BinaryNode): string {
    const known = this.#chainLinks?.get(node);
    if (known !== undefined) return known;
    if (this.#chainDepth === DEEP_CHAIN && node.left.kind === 'binary') {
      this.#chainLinks ??= new Map();
      for (const link of leftSpine(node.left)) this.#chainLinks.set(link, this.syntax.binary(link, this));
    }
    this.#chainDepth++;
    const text = this.syntax.binary(node, this);
    this.#chainDepth--;
    return text;
  }

  #hole(hole: Hole): string {
    return marker(this.holes.push(hole) - 1);
  }

  #input(
    source: Pick<ParamNode, 'label' | 'slot' | 'param' | 'constant'>,
    name: string,
    type: SqlType,
    field: number,
  ): Input {
    const { label, slot, param, constant } = source;
    return {
      name,
      label,
      slot,
      param,
      constant,
      field,
      type: this.#variant(type),
      encode: this.#dialect.encoder(type),
    };
  }

  #placeholderName(node: ParamNode): string {
    if (node.param !== undefined) return node.param;
    const stem = /^\w+$/.test(node.name) ? node.name : node.name.replace(/\W/g, '_');
    return node.exact ? this.#placeholderNames.claim(stem) : this.#placeholderNames.numbered(stem);
  }

  #param(node: ParamNode, anchor: SqlType | undefined, wantsInline: boolean): string {
    const inline = wantsInline || this.#options.literalBinds === true;
    const known = this.#markers.get(node) ?? new Map<string, string>();
    const place = anchor === undefined || this.#dialect.name === 'generic' ? '' : anchor.signature;
    let text = inline ? undefined : known.get(place);
    if (text === undefined) {
      text = this.#hole({
        kind: inline ? 'literal' : 'value',
        input: this.#input(node, this.#placeholderName(node), node.type, -1),
      });
      if (!inline) this.#markers.set(node, known.set(place, text));
    }
    return this.syntax.bound(text, this.#variant(node.type), { anchored: anchor !== undefined, inline }, this);
  }

  #field(input: Input, anchored: boolean): Field {
    const wrap = (inline: boolean): string => this.syntax.bound(ITEM, input.type, { anchored, inline }, this);
    return { input, bound: wrap(false), literal: wrap(true) };
  }

  #lateList({ operand, negated }: InNode, list: ParamNode): string {
    const operands = operand.kind === 'tuple' ? operand.items : [operand];
    const leftFields = operands.map((field) => this.expr(field, PRECEDENCE.COMPARISON + 1));
    const name = this.#placeholderName(list);
    const fields = operands.map((field, i) => {
      const type = list.type.details.fields?.[i] ?? list.type;
      const anchored = field.kind !== 'param' && isAnchoredBy(this.#variant(type), this.#variant(field.type));
      return this.#field(this.#input(list, name, type, operand.kind === 'tuple' ? i : -1), anchored);
    });
    const left = leftFields.length === 1 ? (leftFields[0] as string) : `(${leftFields.join(', ')})`;
    return this.#hole({ kind: 'list', fields, inline: list.inline, left, leftFields, negated });
  }

  #defineCtes(ctes: readonly ResolvedCte[]): string {
    if (ctes.length === 0) return '';
    const head = this.syntax.withHead(ctes.some(({ node }) => node.recursive));
    const definitions = ctes.map(({ node }) => this.syntax.cteDefinition(node, this));
    return `${head} ${definitions.join(`,${this.#layout.separator}`)}`;
  }

  /** A use of a CTE as a subquery, where the statement can have no WITH. */
  #inlineCte(item: Source): string | undefined {
    const used = item.kind === 'alias' ? item.of : item;
    if (this.#ctePlace !== 'inline' || used.kind !== 'cte' || this.#openCtes.includes(used.id)) return undefined;
    const cte = this.#resolved.ctes.find(({ node }) => node.id === used.id) as ResolvedCte;
    if (cte.node.materialized !== undefined) this.require('materialized');
    if (!cte.node.recursive) return aliased(this.nested(cte.node.query, 'table'), item, this);
    this.#openCtes.push(used.id);
    const text = aliased(`(${this.#defineCtes([cte])} SELECT * FROM ${this.sourceName(used)})`, item, this);
    this.#openCtes.pop();
    return text;
  }
}
