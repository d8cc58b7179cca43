// postgres.js with its defaults: it prepares each statement, and pipelines those that share a connection.
import { pipeline } from 'node:stream/promises';
import postgres from 'postgres';
import { amountOf, chunksOf, copyText, idOf, idsOf, JOIN_LIMIT } from '../data.mjs';

const lookup = (sql, id) => sql`SELECT id, name, city, balance, created, token, meta FROM users WHERE id = ${id}`;

export function runner({ kind, url, poolSize }) {
  if (kind !== 'postgres') return undefined;
  const sql = postgres(url, { max: poolSize });
  return {
    lookup: (i) => lookup(sql, idOf(i)),
    join: (i) => {
      const [a, b, c, d, e] = idsOf(i);
      return sql`SELECT users.id, users.name, sum(orders.amount) AS total FROM users JOIN orders ON users.id = orders.user_id
        WHERE users.id IN (${a}, ${b}, ${c}, ${d}, ${e}) AND orders.amount > ${amountOf(i)}
        GROUP BY users.id, users.name ORDER BY users.id DESC LIMIT ${JOIN_LIMIT}`;
    },
    transaction: (i) => sql.begin((tx) => lookup(tx, idOf(i))),
    batch: async (i) => (await sql.batch(idsOf(i).map((id) => lookup(sql, id)))).flat(),
    read: (count) =>
      sql`SELECT id, name, city, balance, created, token, meta FROM users WHERE id <= ${count} ORDER BY id`,
    insert: (rows) =>
      sql.begin(async (tx) => {
        for (const chunk of chunksOf(rows)) await tx`INSERT INTO signups ${tx(chunk)}`;
      }),
    fastestInserts: [async (rows) => pipeline(copyText(rows), await sql`COPY signups FROM STDIN`.writable())],
    close: () => sql.end(),
  };
}
