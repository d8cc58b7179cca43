import { dependencyOrder } from '../../schema/declare/dependency-order.js';
import type { ColumnNode, Expr } from '../../tree/nodes.js';
import type { Action, Rule } from '../databases/contract.js';
import { SPARE } from '../databases/remaking.js';
import { tableOf } from '../databases/standard.js';
import { mentions, reads, uses } from '../model/formulas.js';
import { sameGenerated } from '../model/meaning.js';
import {
  type ColumnState,
  keysInto,
  makesUnique,
  type Part,
  pathOf,
  type TableState,
  type ViewState,
} from '../model/state.js';
import { addedColumns, bare, type ColumnChange, columnChanges, guardsOfAdded } from './columns.js';
import { changedTables, type Move, type TablePair, twinIn } from './move.js';
import type { Target } from './target.js';
import type { TypeChanges } from './types.js';
import { createView, dropView, guardView, withReaders } from './views.js';

// Changes tables with ALTER. Whatever depends on a column that changes comes off first and goes back on afterwards, in
// an order that works, and never by CASCADE.

const isConstant = (value: Expr): boolean => value.kind === 'bind' && value.value !== null;

const startsWith = (part: Part, columns: readonly string[]): boolean => {
  const own =
    part.type === 'index'
      ? part.terms
          .map((term) => (term.kind === 'order' ? term.operand : term))
          .map((term) => (term.kind === 'column' ? term.name : ''))
      : part.type === 'check'
        ? []
        : part.columns;
  return part.type !== 'foreignKey' && columns.every((name, i) => own[i] === name);
};

/** All that happens to one table. */
class TableWork {
  readonly pair: TablePair;
  readonly changes: readonly ColumnChange[];
  readonly oldRules: ReadonlyMap<number, Rule>;
  readonly newRules: ReadonlyMap<number, Rule>;
  /** The old columns that are dropped, of which the generated ones may come back. */
  readonly leaving = new Set<ColumnState>();
  /** The ids of the rules that come off. */
  readonly off = new Set<number>();
  readonly #renamedRules: Action[] = [];
  readonly #replaced: ReadonlySet<ColumnChange>;
  readonly #move: Move;
  readonly #target: Target;

  constructor(pair: TablePair, changes: readonly ColumnChange[], move: Move, target: Target) {
    this.pair = pair;
    this.#move = move;
    this.#target = target;
    this.oldRules = target.rules(pair.before, move.before);
    this.newRules = target.rules(pair.after, move.after);
    const { alter } = target.database;
    this.changes = changes;
    this.#replaced = new Set(
      changes.filter(
        ({ before, after, value, upset }) =>
          upset !== 'rename' && !alter.altersInPlace(this.#old(before), this.#new(after), value),
      ),
    );
    this.#findLeaving();
    this.changes = changes.filter(({ before }) => !this.leaving.has(before));
    this.#findRulesOff();
  }

  /** Whether something that uses some of the old columns has to come off. */
  upsets(what: Part | 'generated' | 'view', usesColumn: (name: string) => boolean): boolean {
    const pins = (change: ColumnChange): boolean =>
      this.#replaced.has(change) ||
      (change.upset !== undefined && this.#target.database.alter.pins(what, change.upset));
    return (
      [...this.leaving].some(({ name }) => usesColumn(name)) ||
      this.changes.some((change) => pins(change) && usesColumn(change.before.name))
    );
  }

  #findLeaving(): void {
    const { before, after } = this.pair;
    for (const column of before.columns) {
      const twin = twinIn(after, column);
      const isRetyped = this.changes.some((change) => change.before === column && change.value);
      if (!twin || (twin.generated && !this.#move.isRename && (isRetyped || !sameGenerated(column, twin))))
        this.leaving.add(column);
    }
    for (let count = -1; count !== this.leaving.size; ) {
      count = this.leaving.size;
      for (const column of before.columns) {
        const { generated } = column;
        if (
          generated &&
          twinIn(after, column)?.generated &&
          this.upsets('generated', (name) => name !== column.name && mentions(generated.expr, name))
        )
          this.leaving.add(column);
      }
    }
  }

  #findRulesOff(): void {
    const { isRename } = this.#move;
    for (const [id, old] of this.oldRules) {
      const now = this.newRules.get(id);
      const isEnumAltered =
        old.part.type !== 'foreignKey' &&
        this.#move.members !== undefined &&
        id > 0 &&
        !this.changes.some(({ value }) => value);
      if (
        !now ||
        (!isRename && !isEnumAltered && now.sql !== old.sql) ||
        this.upsets(old.part, (name) => uses(old.part, name))
      )
        this.off.add(id);
      else if (now.part.name !== old.part.name && old.sql !== '') {
        const renamed = this.#target.database.alter.renameRule(old, now);
        if (renamed) this.#renamedRules.push(...renamed);
        else this.off.add(id);
      }
    }
    const unnamed = this.#unnamedChecks();
    if (unnamed.some((id) => this.off.has(id))) for (const id of unnamed) this.off.add(id);
  }

  #unnamedChecks(): number[] {
    return this.pair.before.parts.flatMap(({ id, type, name }) => (type === 'check' && name === undefined ? [id] : []));
  }

  #old(column: ColumnState): ColumnNode {
    return this.#target.column(this.pair.before, column, this.#move.before);
  }

  #new(column: ColumnState): ColumnNode {
    return this.#target.column(this.pair.after, column, this.#move.after);
  }

  /** Whether a key comes or goes in one statement with its column, which counts up. */
  #isBound({ part }: Rule, columns: Iterable<ColumnState>): boolean {
    const isKeyOf = ({ identity, name }: ColumnState): boolean =>
      identity !== undefined && part.type !== 'index' && makesUnique(part, [name]);
    return this.#target.database.alter.counterNeedsKey && [...columns].some(isKeyOf);
  }

  dropRules(foreign: boolean): Action[] {
    const { alter } = this.#target.database;
    const unnamed = this.#unnamedChecks();
    const staying = new Map(this.oldRules);
    const actions = [...this.oldRules].flatMap(([id, rule]) => {
      if (
        !this.off.has(id) ||
        (rule.part.type === 'foreignKey') !== foreign ||
        unnamed.includes(id) ||
        this.#isBound(rule, this.leaving)
      )
        return [];
      staying.delete(id);
      return alter.dropRule(rule, this.#move.concurrently === true && !this.newRules.has(id), [...staying.values()]);
    });
    if (foreign || !unnamed.some((id) => this.off.has(id))) return actions;
    const names = [...this.oldRules.values()].flatMap(({ part }) => part.name ?? []);
    return [
      ...actions,
      ...alter.dropUnnamedChecks(this.#target.table(this.pair.before, this.#move.before), unnamed.length, names),
    ];
  }

  addRules(foreign: boolean): Action[] {
    return [...this.newRules].flatMap(([id, rule]) => {
      const isDue = (this.off.has(id) || !this.oldRules.has(id)) && (rule.part.type === 'foreignKey') === foreign;
      const concurrently = this.#move.concurrently === true && !this.oldRules.has(id);
      return isDue && !this.#isBound(rule, addedColumns(this.pair))
        ? this.#target.database.alter.addRule(rule, concurrently)
        : [];
    });
  }

  /** A counter needs its key, so it stops before the keys come off and starts when they are back. */
  #pausesCounter(change: ColumnChange): boolean {
    return this.#replaced.has(change) || !change.before.identity || !change.after.identity;
  }

  stopCounters(): Action[] {
    const { alter } = this.#target.database;
    return this.changes.flatMap((change) =>
      change.before.identity && this.#pausesCounter(change)
        ? alter.alterColumn(this.#old(change.before), this.#old({ ...change.before, identity: undefined }), undefined)
        : [],
    );
  }

  startCounters(): Action[] {
    const { alter } = this.#target.database;
    return this.changes.flatMap((change) =>
      change.after.identity && this.#pausesCounter(change)
        ? alter.alterColumn(this.#new({ ...change.after, identity: undefined }), this.#new(change.after), undefined)
        : [],
    );
  }

  #update(column: ColumnNode, value: Expr, onlyNulls: boolean): Action {
    const { w, database } = this.#target;
    return database.alter.update(column, w.expr(this.#target.bind(value, tableOf(column)), column), onlyNulls);
  }

  /** What the rows get in a new column, unless adding it sees to that. */
  #fillOf(column: ColumnState): Expr | undefined {
    if (column.identity || column.generated) return undefined;
    const fill = this.#move.column?.id === column.id ? this.#move.column.fill : undefined;
    if (fill !== undefined || column.default === undefined || isConstant(column.default)) return fill;
    return this.#target.database.alter.fillsByDefault(this.#new(column)) ? undefined : column.default;
  }

  /** A trigger would take the writing of all rows for a change of each, and might stamp or log them. */
  guardTriggers(): Action[] {
    const { before } = this.pair;
    const fills = addedColumns(this.pair).map((column) => this.#fillOf(column));
    const writesAll =
      this.changes.some((change) => this.#replaced.has(change)) || fills.some((fill) => fill && !isConstant(fill));
    const query = writesAll ? this.#target.database.alter.updateTriggers(before) : undefined;
    const problem = `This step writes each row of "${pathOf(before)}", which would fire its trigger on UPDATE. Drop that with op.sql() before this step, and create it again afterwards.`;
    return query === undefined ? [] : [{ type: 'guard', query, problem }];
  }

  #alterColumn(change: ColumnChange): Action[] {
    const { alter } = this.#target.database;
    const { value, fill, upset } = change;
    if (upset === 'rename') return alter.renameColumn(this.#old(change.before), this.#new(change.after));
    const settled = (column: ColumnState): ColumnState =>
      this.#pausesCounter(change) ? { ...column, identity: undefined } : column;
    const [before, after] = [this.#old(settled(change.before)), this.#new(settled(change.after))];
    const isReplaced = this.#replaced.has(change);
    if (!isReplaced && fill === undefined) return alter.alterColumn(before, after, value);
    const between = this.#new(isReplaced ? bare(change.after) : { ...settled(change.after), nullable: true });
    const spare = this.#new({ ...bare(change.after), name: SPARE });
    return [
      ...(isReplaced
        ? [
            ...alter.addColumn(spare, []),
            this.#update(spare, value ?? before, false),
            ...alter.dropColumn(before),
            ...alter.renameColumn(spare, between),
          ]
        : alter.alterColumn(before, between, value)),
      ...(fill ? [this.#update(between, fill, true)] : []),
      ...alter.alterColumn(isReplaced ? { ...spare, name: after.name } : between, after, undefined),
    ];
  }

  #addColumn(column: ColumnState): Action[] {
    const { alter } = this.#target.database;
    const node = this.#new(column);
    const fill = this.#fillOf(column);
    if (fill === undefined)
      return alter.addColumn(
        node,
        [...this.newRules.values()].filter((rule) => this.#isBound(rule, [column])),
      );
    // A default fills the rows without writing them.
    const between = this.#new(
      isConstant(fill) ? { ...column, default: fill } : { ...column, nullable: true, default: undefined },
    );
    return [
      ...alter.addColumn(between, []),
      ...(isConstant(fill) ? [] : [this.#update(between, fill, false)]),
      ...alter.alterColumn(between, node, undefined),
    ];
  }

  dropColumns(): Action[] {
    const readers = (column: ColumnState): ColumnState[] =>
      [...this.leaving].filter(({ generated }) => generated && mentions(generated.expr, column.name));
    return dependencyOrder([...this.leaving], readers).flatMap((column) =>
      this.#target.database.alter.dropColumn(this.#old(column)),
    );
  }

  changeColumns(): Action[] {
    const { before, after } = this.pair;
    const { alter } = this.#target.database;
    const [old, now] = [this.#target.table(before, this.#move.before), this.#target.table(after, this.#move.after)];
    const coming = after.columns.filter(
      (column) => !twinIn(before, column) || this.leaving.has(twinIn(before, column) as ColumnState),
    );
    const inputs = ({ generated }: ColumnState): ColumnState[] =>
      coming.filter(({ name }) => generated && mentions(generated.expr, name));
    const isMoved = before.name !== after.name || before.schema !== after.schema;
    return [
      ...(isMoved ? alter.rename('TABLE', before, after) : alter.alterTable(old, now)),
      ...this.changes.flatMap((change) => this.#alterColumn(change)),
      ...dependencyOrder(coming, inputs).flatMap((column) => this.#addColumn(column)),
      ...this.#renamedRules,
    ];
  }
}

/** Takes off the foreign keys, of any table, that rest on a column or a key which changes. */
function addKeysAround(works: Map<number, TableWork>, move: Move, target: Target): void {
  const { keysNeedIndexes } = target.database.alter;
  const workOn = (table: TableState): TableWork => {
    if (!works.has(table.id)) works.set(table.id, new TableWork({ before: table, after: table }, [], move, target));
    return works.get(table.id) as TableWork;
  };
  for (const work of [...works.values()]) {
    const { before } = work.pair;
    const loses = (test: (part: Part) => boolean): boolean =>
      before.parts.some((part) => work.off.has(part.id) && test(part));
    for (const { table, key } of keysInto(move.before, before)) {
      const { targetColumns } = key;
      const losesKey = loses((part) =>
        keysNeedIndexes ? startsWith(part, targetColumns) : makesUnique(part, targetColumns),
      );
      if (losesKey || work.upsets(key, (name) => targetColumns.includes(name))) workOn(table).off.add(key.id);
    }
    for (const key of keysNeedIndexes ? before.parts : [])
      if (key.type === 'foreignKey' && loses((part) => startsWith(part, key.columns))) work.off.add(key.id);
  }
}

export function changeInPlace(move: Move, types: TypeChanges, target: Target): Action[] {
  const works = new Map(
    changedTables(move).map((pair) => [
      pair.before.id,
      new TableWork(pair, columnChanges(pair, move, types, target), move, target),
    ]),
  );
  addKeysAround(works, move, target);
  const all = [...works.values()];
  const isUpset = (view: ViewState): boolean =>
    all.some((work) => work.upsets('view', (name) => reads(view, work.pair.before, name)));
  const views = withReaders(move.before, isUpset);
  const guarded = (work: TableWork): Action[] => {
    const guards = [...work.changes.flatMap((change) => change.guards), ...guardsOfAdded(work.pair, move, target)];
    return guards.length === 0
      ? []
      : [...target.database.alter.lockTable(target.table(work.pair.before, move.before)), ...guards];
  };
  const each = (phase: (work: TableWork) => Action[]): Action[] => all.flatMap(phase);
  return [
    ...each(guarded),
    ...each((work) => work.guardTriggers()),
    ...views.map((view) => guardView(view, target)),
    ...views.toReversed().map((view) => dropView(view, target)),
    ...each((work) => work.dropRules(true)),
    ...each((work) => [...work.stopCounters(), ...work.dropRules(false), ...work.dropColumns()]),
    ...types.first,
    ...each((work) => [...work.changeColumns(), ...work.addRules(false), ...work.startCounters()]),
    ...each((work) => work.addRules(true)),
    ...views.flatMap((view) => createView(view, target)),
    ...types.last,
  ];
}
