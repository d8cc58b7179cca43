import { inject } from 'vitest';
import { createScratch } from './servers.js';

const BUILT_IN_TYPES = [
  16, 17, 20, 21, 23, 25, 114, 700, 701, 1007, 1009, 1043, 1082, 1083, 1114, 1184, 1700, 2950, 3802,
];

/** An instance of postgres.js that spoils whatever passes through its types and transforms. */
export async function manglingInstance(url, options) {
  const { default: postgres } = await import('postgres');
  const mangle = () => 'mangled';
  return postgres(url, {
    types: { all: { to: 25, from: BUILT_IN_TYPES, serialize: mangle, parse: mangle } },
    transform: { column: postgres.camel.column, value: mangle, row: (row) => ({ row }), undefined: 'mangled' },
    onnotice: () => {},
    ...options,
  });
}

/** For each other way to reach a PostgreSQL server at a URL: its `driver(options)`, and what frees its resources. */
export const WAYS = {
  async 'postgres-js'(url) {
    const { postgresDriver } = await import('@pkg/dialect-postgres/postgres-js');
    return { driver: async (options) => postgresDriver(url, options), stop() {} };
  },
  async 'postgres-js-instance'(url) {
    const { postgresDriver } = await import('@pkg/dialect-postgres/postgres-js');
    const instances = [];
    return {
      driver: async (options) => postgresDriver(instances[instances.push(await manglingInstance(url)) - 1], options),
      stop: () => Promise.all(instances.map((instance) => instance.end())),
    };
  },
  async neon(url) {
    const { postgresDriver } = await import('@pkg/dialect-postgres/pg');
    const relay = await (await import('./neon.js')).startRelay(url);
    return { driver: async (options) => postgresDriver(relay.pool(), options), stop: relay.stop };
  },
};

function reachedBy(way) {
  const create = async () => {
    const { url, drop } = await createScratch('postgres');
    const { driver, stop } = await way(url);
    return { url, driver, drop: () => Promise.resolve(stop()).finally(drop) };
  };
  return {
    name: 'postgres',
    dialect: 'postgres',
    isServer: true,
    isAvailable: inject('servers').includes('postgres'),
    create,
  };
}

/** PostgreSQL adapters that join the suite only when TEST_ONLY names them. */
export const EXTRA_POSTGRES = Object.fromEntries(Object.entries(WAYS).map(([name, way]) => [name, reachedBy(way)]));
