import { bindParam, createEngine, func, insert, prepare, related, select, t, update } from '@pkg/core';
import { postgres } from '@pkg/dialect-postgres';
import { amountOf, idOf, idsOf, JOIN_LIMIT, pageOf, SIZES } from '../data.mjs';
import { DRIVERS } from '../databases.mjs';
import { items, orders, signups, users } from '../schema.mjs';

const [u, o, it] = [users.c, orders.c, items.c];

const lookup = (id) => select(u.id, u.name, u.city, u.balance, u.created, u.token, u.meta).where(u.id.eq(id));
const join = (ids, amount) =>
  select(u.id, u.name, func.sum(o.amount).label('total'))
    .join(orders)
    .where(u.id.in(ids), o.amount.gt(amount))
    .groupBy(u.id, u.name)
    .orderBy(u.id.desc())
    .limit(JOIN_LIMIT);

const itemList = () =>
  select(it.id, it.price, it.created, it.token, it.meta).where(related(items, orders)).orderBy(it.id).asList();
const withOrders = (after, count, ...more) => {
  const list = select(o.id, o.amount, o.created, o.token, o.meta, ...more)
    .where(related(orders, users))
    .orderBy(o.id);
  return select(users, list.asList().label('orders')).where(u.id.gt(after)).orderBy(u.id).limit(count);
};

export function compiler() {
  const dialect = postgres();
  return {
    compileLookup: (i) => lookup(idOf(i)).compile(dialect),
    compileJoin: (i) => join(idsOf(i), amountOf(i)).compile(dialect),
    uncachedLookup: (i) => lookup(idOf(i)).compile(dialect, { cache: false }),
    uncachedJoin: (i) => join(idsOf(i), amountOf(i)).compile(dialect, { cache: false }),
  };
}

export function runner({ kind, url, handle, poolSize, pipeline }) {
  const db = createEngine(DRIVERS[kind](handle ?? url), { pool: { size: poolSize, ...(pipeline && { pipeline }) } });
  const byId = prepare({ id: t.integer() }, (p) => lookup(p.id));
  const totals = prepare({ ids: t.array(t.integer()), amount: t.numeric(10, 2) }, (p) => join(p.ids, p.amount));
  return {
    lookup: (i) => db.all(lookup(idOf(i))),
    join: (i) => db.all(join(idsOf(i), amountOf(i))),
    preparedLookup: (i) => db.all(byId, { id: idOf(i) }),
    preparedJoin: (i) => db.all(totals, { ids: idsOf(i), amount: amountOf(i) }),
    transaction: (i) => db.transaction((tx) => tx.all(lookup(idOf(i)))),
    batch: async (i) => (await db.batch(idsOf(i).map(lookup))).flatMap(({ rows }) => rows),
    read: (count) => db.all(select(users).where(u.id.lte(count)).orderBy(u.id)),
    twoLevels: (i) => db.all(withOrders(pageOf(i), SIZES.page, itemList().label('items'))),
    oneLevel: (i) => db.all(withOrders(pageOf(i), SIZES.parents)),
    insert: (rows) => db.execute(insert(signups).values(rows)),
    insertMany: (rows) => db.execute(insert(signups), rows),
    load: (rows) => db.load(signups, rows),
    update: (rows) =>
      db.execute(
        update(signups).where(signups.c.id.eq(bindParam('key'))),
        rows.map(({ id, name, balance }) => ({ key: id, name, balance })),
      ),
    upsert: (rows) =>
      db.execute(
        insert(signups)
          .onConflict(signups.c.id)
          .doUpdate(({ name, balance }) => ({ name, balance })),
        rows,
      ),
    close: () => db.close(),
  };
}
