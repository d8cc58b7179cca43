import type { InsertNode, Node, NodeOf, Statement } from '../tree/nodes.js';
import type { Doubt } from '../types/decode.js';
import type { Convert } from '../types/encode.js';
import type { SqlType } from '../types/sql-type.js';
import type { Catalog } from './catalog.js';
import type { DdlSyntax } from './ddl.js';
import type { Explainer } from './explain.js';
import type { Refusals } from './features.js';
import type { Capabilities, Syntax, TypeMapping } from './syntax.js';

/** What a rewrite may ask for. */
export interface RewriteContext extends Capabilities {
  /** Set while compiling SQL that the database stores: a default, a check, an index or a view. */
  readonly stored: boolean;
  /** Applies the dialect's rewrites to a node that a rewrite has made. Its children are left as they are. */
  rewrite<N extends Node>(
    node: N,
  ): N extends { type: SqlType } ? Extract<Node, { type: SqlType }> : N extends Statement ? Statement : N;
}

/**
 * Changes a resolved tree into one with the same result. Nodes are offered from the leaves up, by kind, and at last the
 * whole statement as `root`. A function gives the replacement, or `undefined` to leave the node alone.
 */
export type Rewrite = {
  readonly [K in Node['kind']]?: (node: NodeOf<K>, context: RewriteContext) => Node | undefined;
} & { readonly root?: (node: Statement, context: RewriteContext) => Statement | undefined };

/** The sizes that a database allows. */
export interface DialectLimits {
  /** The most arguments of one statement. */
  readonly binds: number;
  /** The longest name. */
  readonly nameLength: number;
  /** What `nameLength` counts. */
  readonly nameUnit: 'bytes' | 'characters';
  /** Whether two names that differ only in case are the same one, even in quotes. */
  readonly namesIgnoreCase?: boolean | undefined;
  /** The most columns of a select, where a service allows fewer than its database would. */
  readonly columns?: number | undefined;
  /** The most arms of one UNION, INTERSECT or EXCEPT, likewise. */
  readonly arms?: number | undefined;
  /** The most arguments of a function, likewise. */
  readonly functionArguments?: number | undefined;
  /** The most bytes of a LIKE pattern, likewise. */
  readonly patternBytes?: number | undefined;
}

/** How a database takes INSERTs. */
export interface InsertTraits {
  /** Whether the driver reports the number that an identity column got. */
  readonly lastInsertId: boolean;
  /** Whether a cell of VALUES can be DEFAULT. If not, rows with different columns go in separate statements. */
  readonly defaultKeyword: boolean;
  /** Whether an identity column gets its next number from NULL in a cell of VALUES, and not from DEFAULT. */
  readonly numbersNull?: boolean;
  /** Whether RETURNING may be added to this INSERT to learn its key. */
  canReturnKey(node: InsertNode): boolean;
  /** The most rows for one statement. It is 1 where RETURNING would not keep the order of several. */
  batchRows(node: InsertNode): number;
  /** The most characters or bytes of values for one statement, where the server limits the size of a message. */
  readonly batchSize?: number;
}

/** All that sets one database apart. `createDialect` makes a dialect of it. */
export interface DialectDefinition {
  /** The name by which variants, hints and constructs pick it, such as `postgres`. */
  readonly name: string;
  /** The database and its version, as errors name it. */
  readonly label: string;
  /** The sizes that it allows. */
  readonly limits: DialectLimits;
  /** How it takes INSERTs. */
  readonly inserts: InsertTraits;
  /** The features that it has no faithful form of; see `refusing`. */
  readonly refuses: Refusals;
  /** Stand-ins for what it lacks, applied in this order. */
  readonly rewrites: readonly Rewrite[];
  /** Where its SQL differs from `standardSyntax`. */
  readonly syntax: Partial<Syntax>;
  /** How it names types and holds values. */
  readonly types: TypeMapping;
  /** Where its DDL differs from `standardDdl`. */
  readonly ddl: Partial<DdlSyntax>;
  /** Its queries for `createAll` and `reflect`; without them only `ddl()` works. */
  readonly catalog: Catalog | undefined;
  /** How it gives the plan of a statement; without it `explain` is refused. */
  readonly explain?: Explainer | undefined;
  /**
   * What a service that runs the database withholds, and migrations do without: `settings` that last from one statement
   * to the next, and `transactions` other than a batch.
   */
  readonly withholds?: readonly ('settings' | 'transactions')[] | undefined;
}

/** A database's SQL, at one version. Get one from a dialect package, such as `postgres()`. */
export interface Dialect {
  /** The name by which variants, hints and constructs pick it, such as `postgres`. */
  readonly name: string;
  /** The database and its version, such as `PostgreSQL 15`. */
  readonly label: string;
  /** What it was made from; spread it into `createDialect` to derive another. */
  readonly definition: DialectDefinition;
  /** @internal */
  readonly syntax: Syntax;
  /** @internal */
  readonly capabilities: Capabilities;
  /** @internal */
  readonly rewritesByKind: ReadonlyMap<string, readonly ((node: Node, context: RewriteContext) => Node | undefined)[]>;
  /** @internal The plans of `compile`, made on first use. */
  cache: unknown;
  /** @internal */
  encoder(type: SqlType): Convert;
  /** @internal */
  decoder(type: SqlType, doubt?: Doubt): Convert;
}
