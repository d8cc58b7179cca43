// The bare drivers with SQL written and prepared by hand, on one connection and with no pool where one client runs.
import { pipeline } from 'node:stream/promises';
import mysql2 from 'mysql2/promise';
import pg from 'pg';
import copyStreams from 'pg-copy-streams';
import { amountOf, chunksOf, copyText, idOf, idsOf, JOIN_LIMIT, sqliteTime, USER_KEYS } from '../data.mjs';

const USERS = `SELECT ${USER_KEYS.join(', ')} FROM users`;
const READ = `${USERS} WHERE id <= ? ORDER BY id`;
const LOOKUP = `${USERS} WHERE id = ?`;
const JOIN = `SELECT users.id, users.name, sum(orders.amount) AS total FROM users JOIN orders ON users.id = orders.user_id
  WHERE users.id IN (?, ?, ?, ?, ?) AND orders.amount > ? GROUP BY users.id, users.name ORDER BY users.id DESC LIMIT ${JOIN_LIMIT}`;
const ONE_ROW = `(${USER_KEYS.map(() => '?')})`;
const ON_CONFLICT = 'ON CONFLICT (id) DO UPDATE SET name = excluded.name, balance = excluded.balance';

const joinValues = (i) => [...idsOf(i), amountOf(i)];
const cellsOf = (user, created) => [
  user.id,
  user.name,
  user.city,
  user.balance,
  created,
  user.token,
  JSON.stringify(user.meta),
];

/** SQLite has none of these types, so the values are converted by hand, with no checks. */
function onSqlite({ handle }) {
  const [lookup, join, read] = [LOOKUP, JOIN, READ].map((text) => handle.prepare(text).raw());
  const toUser = (row) => ({
    id: row[0],
    name: row[1],
    city: row[2],
    balance: row[3].toFixed(2),
    created: new Date(`${row[4]}Z`),
    token: row[5],
    meta: JSON.parse(row[6]),
  });
  const forEachRow = (text, valuesOf) => {
    const statement = handle.prepare(text);
    return handle.transaction((rows) => {
      for (const row of rows) statement.run(...valuesOf(row));
    });
  };
  const wholeUser = (user) => cellsOf(user, sqliteTime(user.created));
  const insert = forEachRow(`INSERT INTO signups VALUES ${ONE_ROW}`, wholeUser);
  return {
    lookup: (i) => lookup.all(idOf(i)).map(toUser),
    join: (i) => join.all(joinValues(i)).map((row) => ({ id: row[0], name: row[1], total: row[2].toFixed(2) })),
    read: (count) => read.all(count).map(toUser),
    insert,
    fastestInserts: [insert],
    update: forEachRow('UPDATE signups SET name = ?, balance = ? WHERE id = ?', (user) => [
      user.name,
      user.balance,
      user.id,
    ]),
    upsert: forEachRow(`INSERT INTO signups VALUES ${ONE_ROW} ${ON_CONFLICT}`, wholeUser),
    close: () => handle.close(),
  };
}

async function onPostgres({ url, poolSize }) {
  const client = poolSize === 1 ? new pg.Client(url) : new pg.Pool({ connectionString: url, max: poolSize });
  if (poolSize === 1) await client.connect();
  const prepared = (name, marked, rowMode) => {
    const text = marked.split('?').reduce((all, part, i) => `${all}$${i}${part}`);
    return async (values) => (await client.query({ name, text, values, rowMode })).rows;
  };
  const [lookup, join, read] = [prepared('lookup', LOOKUP), prepared('join', JOIN), prepared('read', READ, 'array')];
  const unnest =
    'INSERT INTO signups SELECT * FROM unnest(?::int[], ?::text[], ?::text[], ?::numeric[], ?::timestamptz[], ?::uuid[], ?::jsonb[])';
  const [insert, upsert] = [prepared('insert', unnest), prepared('upsert', `${unnest} ${ON_CONFLICT}`)];
  const update = prepared(
    'update',
    `UPDATE signups SET name = given.name, balance = given.balance
      FROM unnest(?::int[], ?::text[], ?::numeric[]) AS given (id, name, balance) WHERE signups.id = given.id`,
  );
  const columnsOf = (rows, keys = USER_KEYS) => keys.map((key) => rows.map((row) => row[key]));
  const inTransaction = async (ids) => {
    const rows = [];
    await client.query('BEGIN');
    for (const id of ids) rows.push(...(await lookup([id])));
    await client.query('COMMIT');
    return rows;
  };
  const toUser = (row) => ({
    id: row[0],
    name: row[1],
    city: row[2],
    balance: row[3],
    created: row[4],
    token: row[5],
    meta: row[6],
  });
  return {
    lookup: (i) => lookup([idOf(i)]),
    join: (i) => join(joinValues(i)),
    transaction: (i) => inTransaction([idOf(i)]),
    batch: (i) => inTransaction(idsOf(i)),
    read: async (count) => (await read([count])).map(toUser),
    insert: (rows) => insert(columnsOf(rows)),
    fastestInserts: [(rows) => pipeline(copyText(rows), client.query(copyStreams.from('COPY signups FROM STDIN')))],
    update: (rows) => update(columnsOf(rows, ['id', 'name', 'balance'])),
    upsert: (rows) => upsert(columnsOf(rows)),
    close: () => client.end(),
  };
}

async function onMysql({ url }) {
  const client = await mysql2.createConnection({ uri: url, trace: false, timezone: 'Z' });
  const wholeUser = (user) => cellsOf(user, user.created);
  const inChunks = async (rows) => {
    await client.beginTransaction();
    for (const chunk of chunksOf(rows))
      await client.execute(`INSERT INTO signups VALUES ${chunk.map(() => ONE_ROW)}`, chunk.flatMap(wholeUser));
    await client.commit();
  };
  const atOnce = (rows, more = '') => client.query(`INSERT INTO signups VALUES ? ${more}`, [rows.map(wholeUser)]);
  const update = `UPDATE JSON_TABLE(?, '$[*]' COLUMNS (id INT PATH '$[0]', name VARCHAR(50) PATH '$[1]', balance DECIMAL(10, 2) PATH '$[2]')) AS given
    STRAIGHT_JOIN signups ON signups.id = given.id SET signups.name = given.name, signups.balance = given.balance`;
  return {
    lookup: async (i) => (await client.execute(LOOKUP, [idOf(i)]))[0],
    join: async (i) => (await client.execute(JOIN, joinValues(i)))[0],
    read: async (count) => (await client.execute(READ, [count]))[0],
    insert: inChunks,
    fastestInserts: [inChunks, atOnce],
    update: (rows) =>
      client.execute(update, [JSON.stringify(rows.map(({ id, name, balance }) => [id, name, balance]))]),
    upsert: (rows) => atOnce(rows, 'ON DUPLICATE KEY UPDATE name = VALUES(name), balance = VALUES(balance)'),
    close: () => client.end(),
  };
}

export const runner = (database) =>
  ({ sqlite: onSqlite, postgres: onPostgres, mysql: onMysql })[database.kind](database);
