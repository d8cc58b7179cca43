import type { Client, InStatement, ResultSet } from '@libsql/client';

/** Whether a pragma sets something that the file does not keep. */
const isOfConnection = (sql: string): boolean => sql.includes('=') && !/_version|application_id/i.test(sql);

/**
 * On a file, the driver leaves a statement that has met a lock running until it is collected as garbage. Meanwhile its
 * connection commits nothing, and a statement outside a transaction does not say so. This keeps a write from being lost.
 */
export class LockRecovery {
  readonly #client: Client;
  readonly #mayReopen: boolean;
  /** What has been set on the connection, the latest last. */
  readonly #pragmas = new Set<string>();
  #isSpoiled = false;

  /** A client that is the service's may be in a transaction of its own, and one in memory would lose its data. */
  constructor(client: Client, mayReopen: boolean) {
    this.#client = client;
    this.#mayReopen = mayReopen;
  }

  note(error: unknown): void {
    this.#isSpoiled ||= (error as { code?: string }).code === 'SQLITE_BUSY';
  }

  /** The client, with a sound connection if it can be given one. No transaction of ours may be open. */
  async client(): Promise<Client> {
    const client = this.#client;
    if (this.#isSpoiled && this.#mayReopen) {
      const { rows } = await client.execute('PRAGMA database_list');
      client.reconnect();
      for (const { seq, name = '', file = '' } of rows)
        if (Number(seq) > 1 && file !== '') await client.execute('ATTACH ? AS ?', [file, name]);
      for (const pragma of this.#pragmas) await client.execute(pragma);
      this.#isSpoiled = false;
    }
    return client;
  }

  /** Runs a statement outside a transaction. `verb` is its keyword. */
  async execute(statement: Exclude<InStatement, string>, verb: string): Promise<ResultSet> {
    const client = await this.client();
    // The COMMIT of a batch does say so.
    if (this.#isSpoiled && /^(INSERT|REPLACE|UPDATE|DELETE|CREATE|ALTER|DROP)$/.test(verb))
      return (await client.batch([statement], 'write'))[0] as ResultSet;
    const result = await client.execute(statement);
    if (this.#mayReopen && verb === 'PRAGMA' && isOfConnection(statement.sql)) {
      this.#pragmas.delete(statement.sql);
      this.#pragmas.add(statement.sql);
    }
    return result;
  }
}
