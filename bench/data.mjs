// The rows and changing values that all contenders work on. Every table has a decimal, a timestamp, a UUID and JSON.
import { createHash } from 'node:crypto';
import { IS_QUICK } from './measure.mjs';

const scaled = (count) => (IS_QUICK ? count / 50 : count);

/** How many rows each kind of work takes. */
export const SIZES = {
  few: scaled(10_000),
  many: scaled(50_000),
  changed: scaled(5000),
  parents: scaled(1000),
  page: 20,
};
export const JOIN_LIMIT = 10;
const [ORDERS_PER_USER, ITEMS_PER_ORDER] = [5, 4];
/** The peers send many rows in statements of this size, in one transaction. */
const CHUNK_ROWS = 1000;

export const USER_KEYS = ['id', 'name', 'city', 'balance', 'created', 'token', 'meta'];
export const ORDER_KEYS = ['id', 'amount', 'created', 'token', 'meta'];
export const ITEM_KEYS = ['id', 'price', 'created', 'token', 'meta'];

const CITIES = ['Lisbon', 'Nairobi', 'São Paulo', 'Quito', null];

export const range = (length, make) => Array.from({ length }, (_, i) => make(i));
const money = (i) => (((i * 7717) % 50_000) / 100).toFixed(2);

function typedValues(i) {
  const hex = createHash('sha1').update(String(i)).digest('hex');
  return {
    created: new Date(Date.UTC(2024, 0) + i * 12_347),
    token: [
      hex.slice(0, 8),
      hex.slice(8, 12),
      `4${hex.slice(13, 16)}`,
      `8${hex.slice(17, 20)}`,
      hex.slice(20, 32),
    ].join('-'),
    meta: { via: i % 3 === 0 ? 'shop' : 'app', visits: i % 50 },
  };
}

export const userOf = (i) => ({
  id: i + 1,
  name: `User ${i + 1}`,
  city: CITIES[i % CITIES.length],
  balance: money(i),
  ...typedValues(i),
});

/** The rows of each table. The first users have orders, and the first orders have items. */
export function makeRows() {
  const child = (key, each, decimal) => (i) => ({
    id: i + 1,
    [key]: Math.floor(i / each) + 1,
    [decimal]: money(i),
    ...typedValues(i),
  });
  return {
    users: range(SIZES.many, userOf),
    orders: range(SIZES.few * ORDERS_PER_USER, child('userId', ORDERS_PER_USER, 'amount')),
    items: range(SIZES.few * ITEMS_PER_ORDER, child('orderId', ITEMS_PER_ORDER, 'price')),
  };
}

/** The user of call number `i`, who has orders. */
export const idOf = (i) => ((i * 7919) % SIZES.few) + 1;
export const idsOf = (i) => [idOf(i), idOf(i + 1), idOf(i + 2), idOf(i + 3), idOf(i + 4)];
const AMOUNTS = range(50, (i) => `${i}.50`);
export const amountOf = (i) => AMOUNTS[i % AMOUNTS.length];
/** The id after which the page of call number `i` starts. Its users' orders have items. */
export const pageOf = (i) => (i * 7) % SIZES.parents;

export function chunksOf(rows, size = CHUNK_ROWS) {
  return range(Math.ceil(rows.length / size), (i) => rows.slice(i * size, (i + 1) * size));
}

/** A timestamp as the tables on SQLite hold it. */
export const sqliteTime = (date) => `${date.toISOString().slice(0, 23).replace('T', ' ')}000`;

/** A user for the libraries that do not know a column's type, and so convert nothing. */
export const convertedFor = (kind) => (user) => ({
  ...user,
  created: kind === 'sqlite' ? sqliteTime(user.created) : user.created,
  meta: JSON.stringify(user.meta),
});

const escaped = (text) => (text === null ? '\\N' : text.replace(/[\\\t\n\r]/g, '\\$&'));

/** Users in the text format of PostgreSQL's COPY. */
export function* copyText(users) {
  for (const chunk of chunksOf(users)) {
    let text = '';
    for (const { id, name, city, balance, created, token, meta } of chunk)
      text += `${id}\t${escaped(name)}\t${escaped(city)}\t${balance}\t${created.toISOString()}\t${token}\t${escaped(JSON.stringify(meta))}\n`;
    yield text;
  }
}
