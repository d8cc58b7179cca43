import knex from 'knex';
import { amountOf, convertedFor, idOf, idsOf, JOIN_LIMIT, USER_KEYS } from '../data.mjs';

const lookup = (db, i) => db('users').select(USER_KEYS).where('id', idOf(i));
const join = (db, i) =>
  db('users')
    .join('orders', 'orders.user_id', 'users.id')
    .select('users.id', 'users.name')
    .sum({ total: 'orders.amount' })
    .whereIn('users.id', idsOf(i))
    .where('orders.amount', '>', amountOf(i))
    .groupBy('users.id', 'users.name')
    .orderBy('users.id', 'desc')
    .limit(JOIN_LIMIT);

export function compiler() {
  const db = knex({ client: 'pg' });
  const compile = (query) => {
    const { sql, bindings } = query.toSQL().toNative();
    return { sql, args: bindings };
  };
  return { compileLookup: (i) => compile(lookup(db, i)), compileJoin: (i) => compile(join(db, i)) };
}

export function runner({ kind, url, handle, poolSize }) {
  const db = knex({
    client: { sqlite: 'better-sqlite3', postgres: 'pg', mysql: 'mysql2' }[kind],
    connection: { sqlite: { filename: ':memory:' }, postgres: url, mysql: { uri: url, timezone: 'Z' } }[kind],
    pool: handle ? { min: 1, max: 1 } : { min: 0, max: poolSize },
    useNullAsDefault: kind === 'sqlite',
  });
  // Knex has no option for a database that is open already.
  if (handle) db.client.acquireRawConnection = async () => handle;
  return {
    lookup: (i) => lookup(db, i),
    join: (i) => join(db, i),
    transaction: (i) => db.transaction((tx) => lookup(tx, i)),
    read: (count) => db('users').select(USER_KEYS).where('id', '<=', count).orderBy('id'),
    // For SQLite it writes a UNION of the rows, which may have 500 arms.
    insert: (rows) => db.batchInsert('signups', rows.map(convertedFor(kind)), kind === 'sqlite' ? 500 : 1000),
    close: () => db.destroy(),
  };
}
