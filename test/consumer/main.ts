import { createEngine } from '@pkg/core';
import { sqliteDriver } from '@pkg/dialect-sqlite/better-sqlite3';
import { add, counts, metadata } from './schema.js';

async function main(): Promise<void> {
  const engine = createEngine(sqliteDriver(process.argv[2] as string));
  await metadata.createAll(engine);
  await engine.execute(add);
  const rows: { name: string; n: number }[] = await engine.all(counts);
  console.log(JSON.stringify(rows));
  await engine.close();
}

void main();
