import { beforeAll, it } from 'vitest';
import { eachDatabase, variantOf } from '../support/databases.js';
import { fillShop } from '../support/shop.js';
import { cases, expectRefusal, runCase } from './cases.js';

eachDatabase('statements', (db) => {
  beforeAll(() => fillShop(db.engine));

  it.for(cases)('%s', async ([, each], { skip }) => {
    const { dialect } = db.engine;
    if (each.refusedBy?.includes(variantOf(dialect))) {
      // The lists of refusals are for the default version, and a later one may have the feature.
      skip(/^Oracle 2/.test(dialect.label), 'depends on the version');
      return await expectRefusal(db.engine, each);
    }
    await runCase(db.engine, each);
    // The second run takes the cached plan and the prepared statement.
    await runCase(db.engine, each);
  });
});
