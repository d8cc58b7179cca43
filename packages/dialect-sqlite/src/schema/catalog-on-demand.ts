import type { Catalog } from '@pkg/core/dialect';
import type { Host } from './catalog-rows.js';

/** Most services never read the catalog, so its code is loaded on first use. */
export function catalog(host?: Host): Catalog {
  const load = async (): Promise<Catalog> => (await import('./catalog.js')).catalog(host);
  return {
    existing: async (query, schema) => (await load()).existing(query, schema),
    describe: async (query, schema) => (await load()).describe(query, schema),
    sample: async (query, tables) => (await load()).sample?.(query, tables) ?? tables,
  };
}
