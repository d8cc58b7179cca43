import knex from 'knex';
import { amountOf, idOf, idsOf, JOIN_LIMIT } from '../data.mjs';

const COLUMNS = ['id', 'name', 'email', 'age', 'city'];

const lookup = (db, i) => db('users').select(COLUMNS).where('id', idOf(i));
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
    connection: url ?? { filename: ':memory:' },
    pool: handle ? { min: 1, max: 1 } : { min: 0, max: poolSize },
    useNullAsDefault: kind === 'sqlite',
  });
  // Knex has no option for a database that is open already.
  if (handle) db.client.acquireRawConnection = async () => handle;
  return {
    lookup: (i) => lookup(db, i),
    join: (i) => join(db, i),
    read: () => db('users').select(COLUMNS),
    // For SQLite it writes a UNION of the rows, which may have 500 arms.
    insert: (rows) => db.batchInsert('signups', rows, kind === 'sqlite' ? 500 : 1000),
    close: () => db.destroy(),
  };
}
