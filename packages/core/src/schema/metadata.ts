import type { Dialect } from '../contracts/dialect.js';
import type { Executor } from '../contracts/executor.js';
import { ArgumentError, checkChoice, checkName, checkOptions, checkWhole } from '../errors.js';
import { checkDialect } from '../plan/compilable.js';
import { translateSchema } from '../plan/expand.js';
import { toQuery } from '../query/expressions/operands.js';
import type { DeclaredFields } from '../query/expressions/raw-sql.js';
import { type Columns, checkTabular } from '../query/sources/relation.js';
import type { TypeLike } from '../query/typing/expressions.js';
import type { Arm, FieldsOf } from '../query/typing/rows.js';
import { resultColumns } from '../tree/columns.js';
import type { ColumnNode, Statement } from '../tree/nodes.js';
import { applyDdl, checkExecutor, type DdlOptions } from './create/create-all.js';
import { type Contents, createStatements, planSteps } from './create/ddl-steps.js';
import { createDdlWriter } from './create/ddl-writer.js';
import { noteReflected } from './create/differences.js';
import { ColumnSpec } from './declare/column-spec.js';
import { declareTable, type TableOptions } from './declare/declare-table.js';
import { dependencyOrder, foreignKeysOf, targetOf } from './declare/dependency-order.js';
import { checkConvention, type NamingConvention, snakeCase } from './declare/naming.js';
import { Sequence, type SequenceOptions } from './declare/sequence.js';
import { type Table, tableOfNode, type UntypedTable } from './declare/table.js';
import type { Surroundings } from './declare/table-draft.js';
import { describeDatabase, type ReflectOptions } from './reflect/describe-database.js';
import { tableOf } from './reflect/described-table.js';

/** Options of a `MetaData`. */
export interface MetaDataOptions {
  /** The schema of each table, view, enum and sequence that names none. */
  readonly schema?: string | undefined;
  /** With `snake_case`, the key `userId` names the column `user_id`. */
  readonly casing?: 'snake_case' | undefined;
  /** How constraints and indexes with no name get one. */
  readonly namingConvention?: NamingConvention | undefined;
}

/**
 * The tables, views and sequences of a database.
 *
 * @example
 * const metadata = new MetaData({ casing: 'snake_case' });
 * const users = metadata.table('users', { id: t.integer().primaryKey(), fullName: t.text().notNull() });
 * await metadata.createAll(engine);
 */
export class MetaData {
  readonly #tables = new Map<string, Table>();
  readonly #sequences = new Map<string, Sequence>();
  readonly #around: Surroundings;

  constructor(options: MetaDataOptions = {}) {
    checkOptions(options, ['schema', 'casing', 'namingConvention'], 'MetaData');
    this.#around = {
      schema: options.schema === undefined ? undefined : checkName(options.schema, "A schema's name"),
      casing: checkChoice(options.casing, ['snake_case', undefined], 'casing'),
      convention: checkConvention(options.namingConvention),
      find: (path, schema) => this.#findColumn(path, schema),
    };
  }

  /** The schema of whatever names none. */
  get schema(): string | undefined {
    return this.#around.schema;
  }

  /** The tables and views by name, or by `schema.name` for those in another schema than this one's. */
  get tables(): ReadonlyMap<string, UntypedTable> {
    return this.#tables as never;
  }

  /** The tables, each after those that it refers to, as far as cycles allow. */
  get sortedTables(): readonly UntypedTable[] {
    return this.contents().tables.map(tableOfNode) as never;
  }

  /**
   * Declares a table.
   *
   * @example
   * const teams = metadata.table('teams', { id: t.integer().primaryKey(), name: t.varchar(50).notNull() });
   */
  table<Name extends string, Types extends Record<string, TypeLike>>(
    name: Name,
    columns: Types,
    options?: TableOptions<Columns<Name, DeclaredFields<Types>>>,
  ): Table<Name, DeclaredFields<Types>> {
    return this.#add(declareTable(name, columns, options, this.#around));
  }

  /**
   * Declares a view, which has the columns of its query. Declare it after the views that it reads.
   *
   * @example
   * const admins = metadata.view('admins', select(users).where(users.c.role.eq('admin')));
   */
  view<Name extends string, Items>(
    name: Name,
    query: Arm<Items>,
    options?: Pick<TableOptions, 'schema' | 'columnOrder'>,
  ): Table<Name, FieldsOf<Items>> {
    checkOptions(options, ['schema', 'columnOrder'], 'A view');
    const node = checkTabular(toQuery(query, 'view()'));
    // The names go to the query's columns by position, and only those of raw SQL can be in another order than it.
    if (options?.columnOrder && node.kind !== 'raw')
      throw new ArgumentError('columnOrder is for a view of raw SQL. A select has the order of its own columns.');
    const columns = resultColumns(node).map(({ key, name: own, type, expr }): [string, ColumnSpec] => {
      const isNamed = expr.kind === 'column' && expr.key === key;
      const given = isNamed && node.kind === 'raw' ? expr.name : own;
      return [key, new ColumnSpec(type, { name: isNamed ? given : this.#around.casing ? snakeCase(key) : key })];
    });
    if (columns.length === 0)
      throw new ArgumentError('A view of raw SQL needs its columns declared: sql`…`.columns({ … }).');
    const columnOrder = options?.columnOrder ?? columns.map(([key]) => key);
    return this.#add(declareTable(name, Object.fromEntries(columns), { ...options, columnOrder }, this.#around, node));
  }

  /**
   * Declares a sequence.
   *
   * @example
   * const invoiceNumbers = metadata.sequence('invoice_numbers', { start: 1000 });
   */
  sequence(name: string, options: SequenceOptions = {}): Sequence {
    checkOptions(options, ['schema', 'start', 'increment'], 'A sequence');
    const { schema = this.schema, start, increment } = options;
    for (const number of [start, increment])
      checkWhole(number ?? 0, Number.MIN_SAFE_INTEGER, 'The start or increment of a sequence');
    const sequence = new Sequence({
      name: checkName(name, "A sequence's name"),
      schema: schema ?? undefined,
      start,
      increment,
    });
    const key = this.#keyOf(sequence.schema, name);
    if (this.#sequences.has(key)) throw new ArgumentError(`The sequence "${key}" is declared twice.`);
    this.#sequences.set(key, sequence);
    return sequence;
  }

  /**
   * The statements that create everything, in order. It needs no connection.
   *
   * @example
   * console.log(metadata.ddl(postgres()).join(';\n'));
   */
  ddl(dialect: Dialect, options?: DdlOptions): string[] {
    checkOptions(options, ['schemaTranslate'], 'ddl()');
    const w = createDdlWriter(checkDialect(dialect), options?.schemaTranslate);
    return createStatements(planSteps(this.contents(), dialect, w));
  }

  /**
   * Creates whatever does not exist yet; all or nothing, where the database can undo DDL. It alters no table, and warns
   * of one that differs from its declaration.
   *
   * @example
   * await metadata.createAll(engine);
   */
  async createAll(executor: Executor, options?: DdlOptions): Promise<void> {
    await applyDdl('create', this.contents(), executor, options);
  }

  /**
   * Drops whatever exists, but for schemas; all or nothing, where the database can undo DDL.
   *
   * @example
   * await metadata.dropAll(engine);
   */
  async dropAll(executor: Executor, options?: DdlOptions): Promise<void> {
    await applyDdl('drop', this.contents(), executor, options);
  }

  /**
   * Adds the tables, views and sequences that the database has and that are not declared yet.
   *
   * @example
   * await metadata.reflect(engine, { only: ['orders'] });
   * const orders = metadata.tables.get('orders');
   */
  async reflect(executor: Executor, options: ReflectOptions = {}): Promise<void> {
    checkExecutor(executor, 'reflect()');
    checkOptions(options, ['schema', 'only'], 'reflect()');
    const { schema = this.schema, only } = options;
    if (only !== undefined && !Array.isArray(only))
      throw new ArgumentError("`only` takes an array of names, such as ['orders'].");
    const actual = translateSchema(schema, executor.schemaTranslate);
    const declared = (found: string | undefined): string | undefined => (found === actual ? schema : found);
    const find = (found: string | undefined, name: string): Table | undefined =>
      this.#tables.get(this.#keyOf(declared(found), name));
    const { tables, sequences, warnings } = await describeDatabase(executor, { schema: actual, only });
    for (const sequence of sequences) {
      const own = { ...sequence, schema: declared(sequence.schema) };
      const key = this.#keyOf(own.schema, own.name);
      if (!this.#sequences.has(key)) this.#sequences.set(key, new Sequence(own));
    }
    for (const description of tables) {
      if (find(description.schema, description.name) !== undefined) continue;
      const own = { ...description, schema: declared(description.schema) };
      const table = tableOf(own, executor.dialect.name, this.#around, find);
      this.#add(table);
      noteReflected(table.node, executor);
    }
    for (const warning of warnings) executor.warn(warning);
  }

  #keyOf(schema: string | undefined, name: string): string {
    return schema === this.schema ? name : `${schema ?? ''}.${name}`;
  }

  #add(table: Table): never {
    const key = this.#keyOf(table.schema, table.name);
    if (this.#tables.has(key))
      throw new ArgumentError(`The table "${key}" is declared twice. Use the first, or an .alias() of it.`);
    this.#tables.set(key, table);
    return table as never;
  }

  /** Names may hold dots, so each dot is tried as the one before the column. */
  #findColumn(path: string, from: string | undefined): ColumnNode | undefined {
    for (let dot = path.lastIndexOf('.'); dot > 0; dot = path.lastIndexOf('.', dot - 1)) {
      const [tableName, name] = [path.slice(0, dot), path.slice(dot + 1)];
      const bare = tableName.startsWith(`${this.schema}.`) ? tableName.slice(`${this.schema}.`.length) : tableName;
      const table =
        this.#tables.get(this.#keyOf(from, tableName)) ?? this.#tables.get(tableName) ?? this.#tables.get(bare);
      const column = table?.node.columnsByKey.get(name) ?? table?.node.columns.find((other) => other.name === name);
      if (column !== undefined) return column;
    }
    return undefined;
  }

  /** @internal */
  contents(): Contents {
    const tables = [...this.#tables.values()].filter((table) => !table.isView).map((table) => table.node);
    const views = [...this.#tables.values()].filter((table) => table.isView);
    return {
      sequences: [...this.#sequences.values()],
      tables: dependencyOrder(tables, (node) => foreignKeysOf(node).map(targetOf)),
      views: views.map(({ node, query }) => ({ node, query: query as Statement })),
    };
  }
}
