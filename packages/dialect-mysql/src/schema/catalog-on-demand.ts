import type { Catalog } from '@pkg/core/dialect';
import type { Server } from '../server.js';

/** Most services never read the catalog, so its code is loaded on first use. */
export function catalog(server: Server): Catalog {
  const load = async (): Promise<Catalog> => (await import('./catalog.js')).catalog(server);
  return {
    existing: async (query, schema) => (await load()).existing(query, schema),
    describe: async (query, schema) => (await load()).describe(query, schema),
  };
}
