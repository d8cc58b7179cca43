import * as driver from './driver.mjs';
import * as Drizzle from './drizzle.mjs';
import * as Knex from './knex.mjs';
import * as Kysely from './kysely.mjs';
import * as ours from './ours.mjs';
import * as postgresJs from './postgres-js.mjs';

/** Each has a `runner`, which gives a function for each kind of work that it takes part in on a database. */
export const CONTENDERS = { ours, Kysely, Drizzle, Knex, driver, 'postgres.js': postgresJs };
