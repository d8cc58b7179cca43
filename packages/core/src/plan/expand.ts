import {
  FENCE,
  type Field,
  type Hole,
  type Input,
  ITEM,
  type ListHole,
  marker,
  type RowsHole,
} from '../compile/render/holes.js';
import type { Params } from '../compile/resolve/context.js';
import type { SchemaTranslate } from '../contracts/executor.js';
import type { LateValues } from '../contracts/syntax.js';
import { ArgumentError, CompileError, checkName } from '../errors.js';
import { Budget, MAX_TEXT, tooLarge } from '../tree/size.js';
import { conversionError } from '../types/mismatch.js';
import { type SqlType, TYPES } from '../types/sql-type.js';
import { encodeValue, findValue, pick, readItems } from './inputs.js';
import type { Expansion, Feed, Plan } from './plan.js';

/** What fills a plan's holes. */
export interface Filling {
  readonly values: readonly unknown[];
  readonly params: Params | undefined;
  readonly schemas: SchemaTranslate | undefined;
}

/** How many texts one plan keeps, and how long they may be together. */
const KEPT_EXPANSIONS = 32;
const KEPT_CHARACTERS = 100_000;
const ZERO = 48;
/** What an item counts as in a list that is sent as one argument. */
const PACKED_ITEM = 1 / 16;

/** The schema that `name` stands for. */
export function translateSchema(name: string | undefined, schemas: SchemaTranslate | undefined): string | undefined {
  if (schemas === undefined || !Object.hasOwn(schemas, name ?? '')) return name;
  const translated = schemas[name ?? ''];
  return translated === null ? undefined : checkName(translated, 'A schema in schemaTranslate');
}

/** The name of the placeholder of one item of a list, or of one cell of rows. */
export function itemName({ name, field }: Input, index: number, isRow: boolean): string {
  return isRow ? `${name}_m${index}` : `${name}_${index + 1}${field < 0 ? '' : `_${field + 1}`}`;
}

const inputOf = (hole: ListHole | RowsHole): Input => (hole.fields[0] as Field).input;

/** A hole that filling another has made. */
type Piece =
  | { readonly kind: 'feed'; readonly feed: Feed; readonly name: string; readonly type: SqlType }
  | { readonly kind: 'text'; readonly text: string };

/** Writes out a plan's text. With no `filling` it shows each late hole by name. */
class Expander {
  sql = '';
  holdsValues = false;
  readonly feeds: Feed[] = [];
  readonly argTypes: SqlType[] = [];
  readonly #plan: Plan;
  readonly #filling: Filling | undefined;
  readonly #crowded: boolean;
  readonly #pieces: (Hole | Piece)[];
  readonly #budget = new Budget();
  readonly #written = new Set<readonly unknown[]>();
  readonly #placeholders: (string | undefined)[] = [];

  constructor(plan: Plan, filling: Filling | undefined) {
    this.#plan = plan;
    this.#filling = filling;
    this.#pieces = plan.late.length === 0 ? (plan.holes as Hole[]) : [...plan.holes];
    let binds = plan.holes.length;
    for (const hole of plan.late) {
      if (filling && 'fields' in hole)
        binds += hole.fields.length * readItems(inputOf(hole), filling.values, filling.params).length - 1;
    }
    this.#crowded = binds > plan.dialect.definition.limits.binds;
  }

  write(text: string): void {
    let start = 0;
    for (let at = text.indexOf(FENCE); at >= 0; at = text.indexOf(FENCE, start)) {
      this.sql += text.slice(start, at);
      let index = 0;
      for (start = at + 1; text.charCodeAt(start) >= ZERO; start++) index = index * 10 + text.charCodeAt(start) - ZERO;
      start++;
      this.#fill(index);
    }
    this.sql += text.slice(start);
  }

  #fill(index: number): void {
    const piece = this.#pieces[index] as Hole | Piece;
    const filling = this.#filling;
    const { syntax } = this.#plan.dialect;
    if (this.sql.length > MAX_TEXT) throw tooLarge();
    if (piece.kind !== 'text' && piece.kind !== 'feed') this.#budget.spend();
    if (piece.kind === 'text') this.sql += piece.text;
    else if (piece.kind === 'feed') this.#placeholder(index, piece.feed, piece.name, piece.type);
    else if (piece.kind === 'value') {
      const { input } = piece;
      this.#placeholder(index, { input, index: -1, packing: undefined }, input.name, input.type);
    } else if (filling === undefined) this.#show(piece);
    else if (piece.kind === 'schema') {
      const name = translateSchema(piece.name, filling.schemas);
      const prefix = name === undefined ? '' : `${syntax.isBare(name) ? name : syntax.quote(name)}.`;
      this.sql +=
        piece.inTextBefore === undefined
          ? prefix
          : this.#plan.dialect.definition.types.literal(prefix + piece.inTextBefore, TYPES.TEXT);
    } else if (piece.kind === 'choice') {
      this.write(findValue(piece.input, filling.values, filling.params) === 0 ? piece.zero : piece.otherwise);
    } else if (piece.kind === 'list') {
      const form = this.#lateValues(piece, filling);
      const { left, leftFields: fields, negated } = piece;
      this.write(
        form.length === 0 ? `1 = ${negated ? 1 : 0}` : syntax.list(Object.assign(form, { left, fields, negated })),
      );
    } else if (piece.kind === 'rows') {
      const form = this.#lateValues(piece, filling);
      if (form.length === 0)
        throw new CompileError('There are no rows to insert, so there is no SQL. Running it does nothing.');
      this.write(syntax.rows({ ...form, usage: piece.usage, names: piece.names }));
    } else this.sql += this.#literal(piece.input, findValue(piece.input, filling.values, filling.params), -1);
  }

  #show(hole: Hole): void {
    if (hole.kind === 'schema') this.sql += `__[SCHEMA_${hole.name ?? ''}].${hole.inTextBefore ?? ''}`;
    else if (hole.kind === 'choice') this.write(hole.otherwise);
    else if (hole.kind === 'rows') this.sql += 'VALUES __[POSTCOMPILE_rows]';
    else if (hole.kind === 'list')
      this.write(`${hole.left} ${hole.negated ? 'NOT IN' : 'IN'} (__[POSTCOMPILE_${inputOf(hole).name}])`);
    else this.sql += `__[POSTCOMPILE_${hole.input.name}]`;
  }

  #placeholder(index: number, feed: Feed, name: string, type: SqlType): void {
    const { syntax } = this.#plan.dialect;
    let text = this.#placeholders[index];
    if (text === undefined) {
      text = syntax.placeholder(this.feeds.push(feed) - 1, name);
      this.argTypes.push(type);
      if (syntax.reusesPlaceholders) this.#placeholders[index] = text;
    }
    this.sql += text;
  }

  #literal(input: Input, value: unknown, index: number): string {
    const encoded = encodeValue(input, value, index);
    this.holdsValues ||= input.slot >= 0 && (index >= 0 || !isRowCount(input));
    try {
      return encoded === null ? 'NULL' : this.#plan.dialect.definition.types.literal(encoded, input.type);
    } catch (error) {
      throw conversionError(input.label, error);
    }
  }

  #add(piece: Piece): string {
    return marker(this.#pieces.push(piece) - 1);
  }

  #lateValues(hole: ListHole | RowsHole, { values, params }: Filling): LateValues {
    const { fields } = hole;
    const isRows = hole.kind === 'rows';
    const items = readItems(inputOf(hole), values, params);
    const misfit =
      isRows || fields.length === 1
        ? -1
        : items.findIndex((item) => (item as unknown[] | null)?.length !== fields.length);
    if (misfit >= 0)
      throw new ArgumentError(
        `Item ${misfit} of the IN list must be an array of ${fields.length} values, like the tuple.`,
      );
    // A list has no limit of its own, but counts where the SQL repeats it.
    const repeated = this.#written.has(items) ? items.length * fields.length : 0;
    this.#written.add(items);
    const cells = (inline: boolean): string[][] => {
      this.#budget.spend(repeated);
      // Unlike `map` on the items, this does not pass over the gaps of a sparse array.
      return [...items.keys()].map((index) => {
        return fields.map(({ input, bound, literal }, i) => {
          const value = pick(input, items, index);
          const fallback = isRows && value === undefined ? hole.fallbacks[i] : undefined;
          if (fallback !== undefined) return fallback;
          const piece: Piece = inline
            ? { kind: 'text', text: this.#literal(input, value, index) }
            : {
                kind: 'feed',
                feed: { input, index, packing: undefined },
                name: itemName(input, index, isRows),
                type: input.type,
              };
          const around = inline ? literal : bound;
          return around === ITEM ? this.#add(piece) : around.replaceAll(ITEM, this.#add(piece));
        });
      });
    };
    const packed: LateValues['packed'] = (pack, type, only) => {
      this.#budget.spend(repeated * PACKED_ITEM);
      const inputs = fields.map((field) => field.input).filter((_, i) => i === (only ?? i));
      const feed = { input: inputs[0] as Input, index: -1, packing: { inputs, pack } };
      return this.#add({ kind: 'feed', feed, name: feed.input.name, type });
    };
    return {
      length: items.length,
      types: fields.map((field) => field.input.type),
      crowded: this.#crowded,
      notes: this.#plan.notes,
      placeholders: () => cells(hole.inline),
      literals: () => cells(true),
      packed: hole.inline || (isRows && hasGaps(items, fields.length)) ? undefined : packed,
    };
  }
}

/** LIMIT and OFFSET are no secrets, and take few enough values to keep a text for each. */
function isRowCount({ type }: Input): boolean {
  return type.details.rowCount === true;
}

/** Whether a row lacks one of its first `width` values. */
export function hasGaps(rows: readonly unknown[], width: number): boolean {
  for (const row of rows as readonly unknown[][]) {
    for (let i = 0; i < width; i++) if (row[i] === undefined) return true;
  }
  return false;
}

function write(plan: Plan, filling: Filling | undefined, reusable: boolean): Expansion {
  const expander = new Expander(plan, filling);
  expander.write(plan.text);
  const { sql, feeds, argTypes, holdsValues } = expander;
  const { label, limits } = plan.dialect.definition;
  if (feeds.length > limits.binds) {
    throw new CompileError(
      `The statement has ${feeds.length} values, and ${label} takes ${limits.binds}. Use in([…]) or values(), which have no limit.`,
    );
  }
  const { intent, resultTypes, notes } = plan;
  const wantsColumns = resultTypes?.some((type) => type.kind === 'unknown') ?? true;
  return {
    sql,
    intent,
    argTypes,
    resultTypes,
    wantsColumns,
    reusable: reusable && !holdsValues,
    notes,
    feeds,
    holdsValues,
  };
}

/** What a late hole adds to the key of an expansion; `undefined` if the text is not to be kept. */
function keyPart(hole: Hole, { values, params, schemas }: Filling): number | string | undefined {
  if (hole.kind === 'schema') return translateSchema(hole.name, schemas) ?? '';
  if (hole.kind === 'choice') return findValue(hole.input, values, params) === 0 ? 0 : 1;
  if ('input' in hole) {
    if (hole.input.slot < 0 && hole.input.param === undefined) return 0;
    const value = findValue(hole.input, values, params);
    return isRowCount(hole.input) && Number.isSafeInteger(value) && (value as number) >= 0
      ? (value as number)
      : undefined;
  }
  if (hole.inline) return undefined;
  const items = readItems(inputOf(hole), values, params);
  if (
    hole.fields.length > 1 &&
    hole.kind === 'list' &&
    items.some((item) => (item as unknown[] | null)?.length !== hole.fields.length)
  )
    return undefined;
  return hole.kind === 'rows' && hasGaps(items, hole.fields.length) ? undefined : items.length;
}

/** Fills in a plan's lists, rows, literals and schemas. Texts that hold no values are kept for the next run. */
export function expand(plan: Plan, filling: Filling): Expansion {
  const { late } = plan;
  let key: number | string = 0;
  for (let i = 0; i < late.length; i++) {
    const part = keyPart(late[i] as Hole, filling);
    if (part === undefined) return write(plan, filling, false);
    // Up to four small numbers fit one number, which is cheaper to build and compare than a string.
    key =
      typeof key === 'number' && typeof part === 'number' && part < 4096 && i < 4
        ? key * 4096 + part
        : `${key}\0${i}\0${part}`;
  }
  if (plan.last !== undefined && plan.lastKey === key) return plan.last;
  const expansion = plan.expansions?.get(key) ?? write(plan, filling, true);
  if (expansion.holdsValues || (late.length > 0 && expansion.sql.length > KEPT_CHARACTERS)) return expansion;
  if (plan.last !== undefined) keep(plan, plan.lastKey, plan.last);
  plan.last = expansion;
  plan.lastKey = key;
  return expansion;
}

function keep(plan: Plan, key: number | string, expansion: Expansion): void {
  plan.expansions ??= new Map();
  if (plan.expansions.has(key)) return;
  let characters = expansion.sql.length;
  for (const kept of plan.expansions.values()) characters += kept.sql.length;
  if (plan.expansions.size >= KEPT_EXPANSIONS || characters > KEPT_CHARACTERS) plan.expansions.clear();
  plan.expansions.set(key, expansion);
}

/** The plan's text with its late holes shown by name. It holds no values. */
export function templateOf(plan: Plan): string {
  const expander = new Expander(plan, undefined);
  expander.write(plan.text);
  return expander.sql;
}
