import {
  caseNode,
  type DdlSyntax,
  defaultClause,
  type Expr,
  isKeyed,
  orderNode,
  standardDdl,
  type TableNode,
  words,
} from '@pkg/core/dialect';

/** A key cannot be a LOB. Three of these fit one index. */
const KEY_TYPES: Readonly<Record<string, string>> = {
  CLOB: 'VARCHAR2(500 CHAR)',
  'VARCHAR2(4000 CHAR)': 'VARCHAR2(500 CHAR)',
  BLOB: 'RAW(2000)',
};

/** A key has its index already, and a second on the same columns is an error. */
function repeatsKey(terms: readonly Expr[], table: TableNode): boolean {
  return table.constraints.some(
    (key) =>
      (key.type === 'primaryKey' || key.type === 'unique') &&
      key.columns.length === terms.length &&
      key.columns.every((column, i) => column === terms[i]),
  );
}

/** Where Oracle's DDL differs from the standard. */
export const ddl: Partial<DdlSyntax> = {
  transactional: false,
  column: (column, table, w) => {
    const { generated, identity, nullable } = column.info ?? {};
    const declared = w.type(column.type);
    const type = (isKeyed(column) && KEY_TYPES[declared]) || declared;
    // A generated column is always virtual, and gives the same values; it cannot be a LOB.
    const filled = generated
      ? `GENERATED ALWAYS AS (${w.expr(generated.expr, column)}) VIRTUAL`
      : identity
        ? w.ddl.identity(column, table, w)
        : defaultClause(column, w);
    return words(
      w.name(column.name),
      generated && type === 'CLOB' ? 'VARCHAR2(4000 CHAR)' : type,
      filled,
      !nullable && 'NOT NULL',
    );
  },
  constraint: (constraint, table, w) => {
    const isKey = constraint.type === 'primaryKey' || constraint.type === 'unique';
    if (isKey && constraint.columns.some((column) => w.typeOf(column).details.withTimeZone))
      w.refuse('a timestamp with a time zone in a key', 'Use t.timestamp(), which holds the same instants.');
    return standardDdl.constraint(constraint, table, w);
  },
  // What is left unsaid refuses the change, as RESTRICT and NO ACTION do.
  actions: ({ onDelete, onUpdate }, w) => {
    const refuses = (action: string | undefined): boolean =>
      action === undefined || action === 'restrict' || action === 'no action';
    if (!refuses(onUpdate) || onDelete === 'set default')
      w.refuse('ON UPDATE, or SET DEFAULT, in a foreign key', 'Leave it out.');
    return refuses(onDelete) ? '' : `ON DELETE ${onDelete?.toUpperCase()}`;
  },
  // An index leaves out the rows whose terms are all NULL, which makes a partial one.
  createIndex: ({ where, ...index }, table, w) => {
    if (where === undefined && repeatsKey(index.terms, table)) return '';
    const terms =
      where === undefined ? index.terms : index.terms.map(orderNode).map((term) => caseNode([[where, term.operand]]));
    const schema = w.schemaOf(table.schema);
    const generatedName = (name: string): string =>
      (schema === undefined ? '' : `${w.name(schema)}.`) + w.generatedName(name);
    return standardDdl.createIndex({ ...index, terms, where: undefined }, table, { ...w, generatedName });
  },
  // A schema is a user, whom only an administrator can create.
  createSchema: () => '',
};
