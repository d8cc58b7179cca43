// The bare drivers with SQL written and prepared by hand, on one connection and with no pool where one client runs.
import mysql2 from 'mysql2/promise';
import pg from 'pg';
import { amountOf, chunksOf, idOf, idsOf, JOIN_LIMIT } from '../data.mjs';

const KEYS = ['id', 'name', 'email', 'age', 'city'];
const READ = `SELECT ${KEYS.join(', ')} FROM users`;
const LOOKUP = `${READ} WHERE id = ?`;
const JOIN = `SELECT users.id, users.name, sum(orders.amount) AS total FROM users JOIN orders ON users.id = orders.user_id
  WHERE users.id IN (?, ?, ?, ?, ?) AND orders.amount > ? GROUP BY users.id, users.name ORDER BY users.id DESC LIMIT ${JOIN_LIMIT}`;

const joinValues = (i) => [...idsOf(i), amountOf(i)];
const toPerson = (row) => ({ id: row[0], name: row[1], email: row[2], age: row[3], city: row[4] });

function onSqlite({ handle }) {
  const [lookup, join, read] = [handle.prepare(LOOKUP), handle.prepare(JOIN), handle.prepare(READ).raw()];
  const insert = handle.prepare('INSERT INTO signups VALUES (?, ?, ?, ?, ?)');
  return {
    lookup: (i) => lookup.all(idOf(i)),
    join: (i) => join.all(joinValues(i)),
    read: () => read.all().map(toPerson),
    insert: handle.transaction((rows) => {
      for (const { id, name, email, age, city } of rows) insert.run(id, name, email, age, city);
    }),
    close: () => handle.close(),
  };
}

async function onPostgres({ url, poolSize }) {
  const client = poolSize === 1 ? new pg.Client(url) : new pg.Pool({ connectionString: url, max: poolSize });
  if (poolSize === 1) await client.connect();
  const [lookup, join] = [LOOKUP, JOIN].map((text) => text.split('?').reduce((all, part, i) => `${all}$${i}${part}`));
  const insert = 'INSERT INTO signups SELECT * FROM unnest($1::int[], $2::text[], $3::text[], $4::int[], $5::text[])';
  return {
    lookup: async (i) => (await client.query({ name: 'lookup', text: lookup, values: [idOf(i)] })).rows,
    join: async (i) => (await client.query({ name: 'join', text: join, values: joinValues(i) })).rows,
    read: async () => (await client.query({ name: 'read', text: READ, rowMode: 'array' })).rows.map(toPerson),
    insert: (rows) =>
      client.query({ name: 'insert', text: insert, values: KEYS.map((key) => rows.map((row) => row[key])) }),
    close: () => client.end(),
  };
}

async function onMysql({ url }) {
  const client = await mysql2.createConnection({ uri: url, trace: false });
  return {
    lookup: async (i) => (await client.execute(LOOKUP, [idOf(i)]))[0],
    join: async (i) => (await client.execute(JOIN, joinValues(i)))[0],
    read: async () => (await client.execute(READ))[0],
    insert: async (rows) => {
      await client.beginTransaction();
      for (const chunk of chunksOf(rows)) {
        const values = chunk.flatMap((row) => KEYS.map((key) => row[key]));
        await client.execute(`INSERT INTO signups VALUES ${chunk.map(() => '(?, ?, ?, ?, ?)')}`, values);
      }
      await client.commit();
    },
    close: () => client.end(),
  };
}

export const runner = (database) =>
  ({ sqlite: onSqlite, postgres: onPostgres, mysql: onMysql })[database.kind](database);
