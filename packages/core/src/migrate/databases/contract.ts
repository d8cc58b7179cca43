import type { SequenceDescription } from '../../contracts/catalog.js';
import type { DdlWriter } from '../../contracts/ddl.js';
import type { Executor } from '../../contracts/executor.js';
import type { ColumnNode, Expr, TableConstraint, TableIndex, TableNode } from '../../tree/nodes.js';
import type { SqlType } from '../../types/sql-type.js';
import type { Part, Place } from '../model/state.js';

// What migrations need to know of each database. It lives here and not in the dialect packages, so that a service
// which does not migrate carries none of it.

interface ActionTraits {
  /** The table, view or sequence by whose definition we can tell whether it ran. */
  readonly subject?: Place | undefined;
  /** Set where running it twice does no harm. */
  readonly repeatable?: boolean;
  /** Set where it must run outside a transaction. */
  readonly outside?: boolean;
  /** What it does to others while it runs, for as long as the table is large. */
  readonly cost?: 'rewrites' | 'blocks' | undefined;
  /** Set where foreign keys have to be off, and be checked at the end. */
  readonly unguarded?: boolean;
  /** What a script does in its place. */
  readonly script?: readonly Action[];
}

/** One thing that a step has the database do. */
export type Action = ActionTraits &
  (
    | /** `ddl` changes the schema, `write` changes rows, and `raw` is the user's. */
    { readonly type: 'ddl' | 'write' | 'raw'; readonly sql: string }
    /** Fails with `problem` if the query has a row. */
    | { readonly type: 'guard'; readonly query: string; readonly problem: string }
    /** Runs the statement that the query gives, if any. With `missing`, none is that failure. With `writes`, it changes only rows. */
    | { readonly type: 'lookup'; readonly query: string; readonly missing?: string | undefined; readonly writes?: true }
    /** Runs each statement that the query gives. */
    | { readonly type: 'each'; readonly query: string }
    /** `collect` notes the statements that the query gives, and the next `restore` runs them. */
    | { readonly type: 'collect'; readonly query: string }
    | { readonly type: 'restore' }
    | { readonly type: 'code'; run(tx: Executor): unknown }
  );

/** A constraint or an index, or the check of an enum, with its SQL. */
export interface Rule {
  readonly part: Part;
  readonly node: TableConstraint | TableIndex;
  readonly table: TableNode;
  /** Its clause in CREATE TABLE, or its CREATE INDEX; empty where the dialect leaves it out. */
  readonly sql: string;
}

/** What happens to a column: it gets a new name, a new type, or else only a new nullability or counter. */
export type Upset = 'rename' | 'retype' | 'reshape';

/** How a database changes one thing at a time. A column's table is its `source`. */
export interface Alter {
  /** Whether something on a column must be taken off while that happens to the column. */
  pins(what: Part | 'generated' | 'view', upset: Upset): boolean;
  /** Whether a foreign key relies on any index that starts with its columns, which then cannot be dropped under it. */
  readonly keysNeedIndexes: boolean;
  /** Whether a column that counts up comes and goes in one statement with its key. */
  readonly counterNeedsKey: boolean;
  /** Whether `alterColumn` can make this change. If not, the values go through a new column. */
  altersInPlace(before: ColumnNode, after: ColumnNode, value: Expr | undefined): boolean;
  /** `value` is set for a new type: the old column, or what is computed from the row. */
  alterColumn(before: ColumnNode, after: ColumnNode, value: Expr | undefined): Action[];
  addColumn(column: ColumnNode, keys: readonly Rule[]): Action[];
  /** Whether adding a column gives each row a default of its own. If not, the rows are written afterwards. */
  fillsByDefault(column: ColumnNode): boolean;
  /** Sets a column to the SQL `value`, in all rows or where it is NULL, and leaves the other columns as they are. */
  update(column: ColumnNode, value: string, onlyNulls: boolean): Action;
  /** A query that has a row if `update` of all rows would fire a trigger; `undefined` if it never does. */
  updateTriggers(table: Place): string | undefined;
  dropColumn(column: ColumnNode): Action[];
  renameColumn(before: ColumnNode, after: ColumnNode): Action[];
  addRule(rule: Rule, concurrently: boolean): Action[];
  /** A check with no name does not come here. `staying` are the rules of the table that are still there. */
  dropRule(rule: Rule, concurrently: boolean, staying: readonly Rule[]): Action[];
  /** Drops all checks that the database has named, which must be `count`, since it cannot tell us which is which. */
  dropUnnamedChecks(table: TableNode, count: number, names: readonly string[]): Action[];
  /** `undefined` has it dropped and added. */
  renameRule(before: Rule, after: Rule): Action[] | undefined;
  /** Gives a table its new comment and collation. */
  alterTable(before: TableNode, after: TableNode): Action[];
  rename(kind: 'TABLE' | 'SEQUENCE' | 'TYPE', before: Place, after: Place): Action[];
  dropTable(table: TableNode): Action[];
  alterSequence(before: SequenceDescription, after: SequenceDescription): Action[];
  /** Creates a schema, by its real name, unless it is there. */
  createSchema(name: string): Action[];
  /** A query that has a row if a view has a trigger, or an option that says who may read or write which rows. */
  viewExtras(view: Place): string;
  /** Keeps others from writing between a guard and the change that it allows. */
  lockTable(table: TableNode): Action[];
  /** A text in a form that is equal only to the very same characters. */
  exactText(text: Expr): Expr;
  /** A condition that holds for a value which a column of `type` would take, and not keep as it is. */
  misfit(value: Expr, type: SqlType): Expr | undefined;
}

/** A setting of the session, which is put back afterwards. */
export interface Setting {
  readonly read: string;
  readonly value: string;
  set(value: string): string;
}

/** How a database runs migrations. */
export interface Running {
  /** A lock that ends with its session. `take` gives 1, and never waits. With none, BEGIN takes the lock. */
  lock(key: string): { readonly take: string; readonly release: string } | undefined;
  /** A query that gives 1 if another has a row. */
  hasRow(query: string): string;
  settings(lockTimeoutMs: number): readonly Setting[];
  /** What each transaction starts with. */
  afterBegin(lockTimeoutMs: number): readonly string[];
  /** How foreign keys go off, and a query of the number of rows that break one. */
  readonly unguarded?: { readonly setting: Setting; orphans(schema: string | undefined): string };
  /** Where DDL cannot be rolled back: a text that changes with the definition of a table, view or sequence. */
  witness?(executor: Executor, subject: Place): Promise<string>;
}

/** How a script for the database's own client is written. Each statement comes with its terminator. */
export interface Scripting {
  readonly header: readonly string[];
  readonly begin: string;
  readonly commit: string;
  statement(sql: string): string;
  guard(query: string, problem: string): string;
  lookup(query: string, missing: string | undefined): string;
  /** Takes the lock of `Running`, or fails with `problem`. */
  takeLock(take: string, problem: string): string;
  /** Runs a CREATE TABLE unless the table is there. */
  createOnce(sql: string, table: Place): string;
}

/** A table that is made anew. */
export interface Copy {
  readonly before: TableNode;
  readonly after: TableNode;
  /** The SQL of each column that gets a value, from the old row. */
  readonly values: ReadonlyMap<string, string>;
  /** The declared tables that have a foreign key to it. */
  children(): readonly TableNode[];
}

/** How tables are made anew. */
export interface Rebuilding {
  copy(copy: Copy): Action[];
  /** Adds what goes around all that one step does to these tables. */
  around(actions: Action[], tables: readonly Place[]): Action[];
}

/** All that migrations need of one database. */
export interface Database {
  readonly alter: Alter;
  /** Set where a table is changed by making it anew. */
  readonly rebuilds?: Rebuilding;
  readonly running: Running;
  readonly scripting: Scripting;
}

export type DatabaseMaker = (w: DdlWriter, label: string) => Database;
