import { Pool } from '@neondatabase/serverless';
import { postgresDriver as withPg } from '@pkg/dialect-postgres/pg';
import { postgresDriver } from '@pkg/dialect-postgres/postgres-js';
import postgres from 'postgres';

withPg(new Pool());

postgresDriver('postgres://app@localhost/shop', { prepare: false });
postgresDriver(postgres());
postgresDriver(postgres({ transform: postgres.camel, types: { bigint: postgres.BigInt } }));
// @ts-expect-error It is a pool for the other adapter.
postgresDriver(new Pool());
// @ts-expect-error The driver decides that.
postgresDriver(postgres(), { statementCacheSize: 5 });
