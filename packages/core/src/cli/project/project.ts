import { existsSync, readFileSync } from 'node:fs';
import { dirname, extname, join, relative, resolve } from 'node:path';
import { ArgumentError, checkOptions } from '../../errors.js';
import { exportsOf, migrationFiles, readMigrations } from '../../migrate/files.js';
import { MigrationError, type Migrations } from '../../migrate/steps/migration.js';
import { MetaData } from '../../schema/metadata.js';
import type { Context } from '../context.js';
import type { Language } from '../generate/migration-source.js';

/** Where a project keeps its schema and its migrations. */
export interface Places {
  readonly module?: string | undefined;
  readonly dir?: string | undefined;
}

const USUAL_MODULES = ['schema', 'src/schema', 'db/schema', 'src/db/schema'].flatMap((stem) =>
  ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((extension) => `${stem}.${extension}`),
);

const isTypeScript = (path: string): boolean => /\.[cm]?ts$/.test(path);

/** The package.json that a folder belongs to. */
function manifestOf(folder: string): { folder: string; type?: string; 'pkg-sql'?: Places } | undefined {
  const path = join(folder, 'package.json');
  if (!existsSync(path)) return dirname(folder) === folder ? undefined : manifestOf(dirname(folder));
  try {
    return { ...JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, '')), folder };
  } catch (cause) {
    throw new ArgumentError(`Cannot read ${path}. ${(cause as Error).message}`);
  }
}

function metadataAmong(exported: Readonly<Record<string, unknown>>, path: string): MetaData {
  const values = Object.values(exported);
  const all = new Set(values.filter((value) => value instanceof MetaData));
  const chosen = [exported.metadata, exported.default, ...(all.size === 1 ? all : [])].find((value) =>
    all.has(value as MetaData),
  );
  if (chosen) return chosen as MetaData;
  if (all.size > 1) throw new ArgumentError(`${path} exports several MetaData. Name the one to use \`metadata\`.`);
  if (values.some((value) => typeof (value as Partial<MetaData> | undefined)?.createAll === 'function'))
    throw new ArgumentError(
      `${path} uses another copy of @pkg/core than this command does. Run the project's own: npx pkg-sql.`,
    );
  throw new ArgumentError(`${path} exports no MetaData. Add: export const metadata = new MetaData();`);
}

/** The schema module and the migrations, as the flags, package.json or the usual places have them. */
export class Project {
  /** The folder of the migrations. */
  readonly folder: string;
  readonly #module: string | undefined;
  readonly #context: Context;
  #hasTsx: boolean | undefined;

  constructor(flags: Places, context: Context) {
    const { cwd } = context;
    const manifest = manifestOf(cwd);
    const settings = manifest?.['pkg-sql'];
    checkOptions(settings, ['module', 'dir'], 'The "pkg-sql" key of package.json');
    const base = manifest && settings ? manifest.folder : cwd;
    const place = (key: keyof Places): string | undefined => {
      const [from, path] = flags[key] === undefined ? [base, settings?.[key]] : [cwd, flags[key]];
      if (path === undefined || (typeof path === 'string' && path !== '')) return path && resolve(from, path);
      throw new ArgumentError(`--${key}, or "${key}" under "pkg-sql" in package.json, must be a path.`);
    };
    this.#context = context;
    this.folder = place('dir') ?? join(base, 'migrations');
    this.#module = place('module') ?? USUAL_MODULES.map((path) => join(base, path)).find(existsSync);
  }

  /** The path of each migration by its name, in order. A folder that is still to come has none. */
  get files(): Map<string, string> {
    return existsSync(this.folder) ? migrationFiles(this.folder) : new Map();
  }

  /** A path as the user would type it. */
  shown(path: string): string {
    return relative(this.#context.cwd, path) || '.';
  }

  /** The `MetaData` of the schema module. */
  async metadata(): Promise<MetaData> {
    const path = this.#module;
    if (path === undefined || !existsSync(path))
      throw new ArgumentError(
        `There is no schema module${path ? ` at ${this.shown(path)}` : ''}. Name it with --module, or in package.json: "pkg-sql": { "module": "src/schema.ts" }.`,
      );
    return metadataAmong(await this.#loading([path], () => exportsOf(path)), this.shown(path));
  }

  /** The migrations so far, of which there may be none. */
  async migrations(): Promise<Migrations> {
    const { files, folder } = this;
    return files.size === 0 ? {} : await this.#loading([...files.values()], () => readMigrations(folder));
  }

  /** The migrations for a database. To find none most often means the wrong folder. */
  async someMigrations(): Promise<Migrations> {
    if (this.files.size > 0) return await this.migrations();
    throw new ArgumentError(
      `There are no migrations in ${this.shown(this.folder)}. Write the first with pkg-sql generate, or name their folder with --dir.`,
    );
  }

  /** A new migration is written like the last one, and the first like the schema module. */
  get style(): { extension: string; language: Language } {
    const extension = extname([...this.files.values()].at(-1) ?? this.#module ?? '') || '.ts';
    if (!/^\.[cm]?js$/.test(extension))
      return { extension: isTypeScript(extension) ? extension : '.ts', language: 'typescript' };
    const isModule = extension === '.js' ? manifestOf(this.folder)?.type === 'module' : extension === '.mjs';
    return { extension, language: isModule ? 'module' : 'commonjs' };
  }

  /** Loads files through the project's tsx, if they need it and there is one. Node's own stripping takes less syntax. */
  async #loading<T>(paths: readonly string[], load: () => Promise<T>): Promise<T> {
    if (paths.some(isTypeScript)) this.#hasTsx ??= await this.#context.useTsx();
    try {
      return await load();
    } catch (error) {
      const { cause, message } = error as Error & { cause?: { code?: string } };
      const mayBeSyntax = cause instanceof SyntaxError || cause?.code === 'ERR_MODULE_NOT_FOUND';
      if (this.#hasTsx !== false || !mayBeSyntax) throw error;
      const advice = 'If Node cannot run this TypeScript by itself, install tsx (npm install --save-dev tsx).';
      throw new MigrationError(`${message}\n${advice}`, { cause });
    }
  }
}
