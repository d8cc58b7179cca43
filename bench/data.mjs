// The tables, rows and changing values that all contenders work on.

export const USER_COUNT = 10_000;
export const JOIN_LIMIT = 10;
/** The peers send many rows in statements of this size, in one transaction. */
const CHUNK_ROWS = 1000;

const PERSON =
  'id INTEGER PRIMARY KEY, name VARCHAR(50) NOT NULL, email VARCHAR(100) NOT NULL, age INTEGER NOT NULL, city VARCHAR(50)';
const CITIES = ['Lisbon', 'Nairobi', 'Osaka', 'Quito', null];

export const people = Array.from({ length: USER_COUNT }, (_, i) => ({
  id: i + 1,
  name: `User ${i + 1}`,
  email: `user${i + 1}@example.com`,
  age: 18 + (i % 60),
  city: CITIES[i % CITIES.length],
}));

/** The SQL that makes and fills the tables. `signups` is the one that is inserted into. */
export function setupSql() {
  const users = people.map(
    ({ id, name, email, age, city }) => `(${id}, '${name}', '${email}', ${age}, ${city && `'${city}'`})`,
  );
  const orders = Array.from(
    { length: 2 * USER_COUNT },
    (_, i) => `(${i + 1}, ${(i % USER_COUNT) + 1}, ${(i * 37) % 500})`,
  );
  return [
    `CREATE TABLE users (${PERSON})`,
    `CREATE TABLE signups (${PERSON})`,
    'CREATE TABLE orders (id INTEGER PRIMARY KEY, user_id INTEGER NOT NULL REFERENCES users (id), amount INTEGER NOT NULL)',
    'CREATE INDEX orders_user ON orders (user_id)',
    `INSERT INTO users VALUES ${users.join()}`,
    `INSERT INTO orders VALUES ${orders.join()}`,
  ];
}

/** The user of call number `i`. */
export const idOf = (i) => ((i * 7919) % USER_COUNT) + 1;
export const idsOf = (i) => [idOf(i), idOf(i + 1), idOf(i + 2), idOf(i + 3), idOf(i + 4)];
export const amountOf = (i) => i % 50;

export function chunksOf(rows, size = CHUNK_ROWS) {
  return Array.from({ length: Math.ceil(rows.length / size) }, (_, i) => rows.slice(i * size, (i + 1) * size));
}
