import { ArgumentError, checkName, checkOptions } from '../../errors.js';

/**
 * Templates for the names of constraints and indexes that have none. They may hold `{table}`, `{columns}`, `{column}`
 * (the first) and `{targetTable}`. One that holds `{name}` also dresses up the names that are given.
 *
 * @example
 * new MetaData({ namingConvention: { foreignKey: 'fk_{table}_{columns}_{targetTable}', check: 'ck_{table}_{name}' } });
 */
export interface NamingConvention {
  /** The template for a primary key. */
  readonly primaryKey?: string;
  /** The template for a foreign key. */
  readonly foreignKey?: string;
  /** The template for a unique constraint. */
  readonly unique?: string;
  /** The template for a check. */
  readonly check?: string;
  /** The template for an index. */
  readonly index?: string;
}

/** What a template is filled from. */
export interface NameParts {
  readonly name: string | undefined;
  readonly table: string;
  readonly columns: readonly { readonly name: string }[];
  readonly targetTable?: string | undefined;
}

const TOKEN = /\{(\w*)\}/g;
const TOKENS = ['table', 'columns', 'column', 'targetTable', 'name'];

/** A checked copy of a convention. */
export function checkConvention(convention: NamingConvention = {}): NamingConvention {
  checkOptions(convention, ['primaryKey', 'foreignKey', 'unique', 'check', 'index'], 'namingConvention');
  for (const template of Object.values(convention)) {
    for (const [whole, token] of checkName(template, 'A template of namingConvention').matchAll(TOKEN)) {
      if (!TOKENS.includes(token as string))
        throw new ArgumentError(`namingConvention has no ${whole}. It has: {${TOKENS.join('}, {')}}.`);
    }
  }
  return { ...convention };
}

/** The name that a template gives; `undefined` leaves it to the database. */
export function applyTemplate(
  template: string | undefined,
  { name, table, columns, targetTable }: NameParts,
): string | undefined {
  if (template === undefined || (name !== undefined && !template.includes('{name}'))) return name;
  const names = [...new Set(columns.map((column) => column.name))];
  const all = names.join('_');
  const parts: Record<string, string | undefined> = {
    table,
    columns: all,
    column: names[0],
    targetTable,
    name: name ?? all,
  };
  return template.replace(TOKEN, (_, token: string) => parts[token] ?? '');
}

/** `userId` as `user_id`, and `parseHTMLText` as `parse_html_text`. */
export function snakeCase(key: string): string {
  return key.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, '_').toLowerCase();
}

/** `user_id` as `userId`, if `snakeCase` leads back from there; else the name as it is. */
export function keyForSnakeCase(name: string): string {
  const key = name.replace(/(?<=[^_])_(\p{Ll})/gu, (_, letter: string) => letter.toUpperCase());
  return snakeCase(key) === name ? key : name;
}
