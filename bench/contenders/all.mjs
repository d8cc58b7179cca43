import * as driver from './driver.mjs';
import * as Drizzle from './drizzle.mjs';
import * as Knex from './knex.mjs';
import * as Kysely from './kysely.mjs';
import * as ours from './ours.mjs';

export const CONTENDERS = { ours, Kysely, Drizzle, Knex, driver };
