import { select, sql } from '@pkg/core';
import { describe, expect, it } from 'vitest';
import { available } from '../support/databases.js';
import { existing } from '../support/existing.js';

const MYSQL = [
  [
    'CREATE TABLE a (v int, at timestamp NULL ON UPDATE CURRENT_TIMESTAMP) ROW_FORMAT=COMPACT',
    'ON UPDATE',
    'row_format',
  ],
  ['CREATE TRIGGER g BEFORE INSERT ON a FOR EACH ROW SET NEW.v = 1', 'the trigger "g"'],
  ['CREATE SQL SECURITY INVOKER VIEW w AS SELECT v FROM a WITH CHECK OPTION', 'SQL SECURITY INVOKER', 'CHECK OPTION'],
  [
    "CREATE TABLE b (v int ZEROFILL, h int INVISIBLE, INDEX (v) COMMENT 'x') ENGINE=MyISAM",
    'ZEROFILL',
    'invisible',
    'MyISAM',
    'comments',
  ],
  ['CREATE TABLE c (v int) PARTITION BY HASH (v) PARTITIONS 2', 'partitions'],
  ['CREATE TABLE d (v tinyint(1) AUTO_INCREMENT PRIMARY KEY)', 'is auto-increment'],
  ['CREATE PROCEDURE p() SELECT 1', 'the procedure "p"'],
  ['CREATE EVENT e ON SCHEDULE EVERY 1 DAY DISABLE DO SELECT 1', 'the event "e"'],
];

/** Statements, each with the words that must then be in the warnings just once. The first makes the table `a`. */
const CASES = {
  sqlite: [
    [
      'CREATE TABLE a (k text PRIMARY KEY ON CONFLICT REPLACE) WITHOUT ROWID, STRICT',
      'WITHOUT ROWID',
      'STRICT',
      'ON CONFLICT',
    ],
    [
      'CREATE TABLE b (k text REFERENCES a DEFERRABLE INITIALLY DEFERRED, UNIQUE (k COLLATE NOCASE))',
      'DEFERRABLE',
      'COLLATE',
    ],
    ['CREATE TABLE c (k int REFERENCES gone, "strict" text DEFAULT \'ON CONFLICT FAIL\')', '"gone"'],
    ['CREATE VIEW w AS SELECT k FROM a'],
    ['CREATE TRIGGER w INSTEAD OF DELETE ON w BEGIN SELECT 1; END', 'the trigger "w"'],
    ['CREATE VIRTUAL TABLE f USING fts5(body)', 'the virtual table "f"'],
    ['CREATE TABLE d ("" int)', 'empty'],
  ],
  postgres: [
    [
      'CREATE UNLOGGED TABLE a (v int UNIQUE DEFERRABLE) WITH (fillfactor = 50)',
      'UNLOGGED',
      'fillfactor',
      'DEFERRABLE',
    ],
    ['CREATE TABLE b (x text) INHERITS (a)', 'inherits from a'],
    ['ALTER TABLE b ENABLE ROW LEVEL SECURITY', 'row security'],
    ['ALTER TABLE b ALTER x SET STORAGE plain', 'storage'],
    ['GRANT ALL ON SCHEMA public TO PUBLIC', 'privileges of the schema'],
    ['ALTER TABLE b ADD CHECK (v > 0) NOT VALID', 'NOT VALID'],
    ['CREATE POLICY p ON b USING (v > 0)', 'the policy p'],
    ['CREATE RULE r AS ON DELETE TO b DO INSTEAD NOTHING', 'the rule r'],
    [
      'CREATE TRIGGER g BEFORE UPDATE ON b FOR EACH ROW EXECUTE FUNCTION suppress_redundant_updates_trigger()',
      'the trigger g',
    ],
    ['CREATE INDEX i ON b (x COLLATE "C")', 'the COLLATE of "i"'],
    ["COMMENT ON INDEX i IS 'x'", 'comments on'],
    ['GRANT SELECT ON b TO PUBLIC', 'its privileges'],
    ['CREATE TABLE c (v int) PARTITION BY LIST (v)', 'partitions'],
    ['CREATE TABLE c1 PARTITION OF c DEFAULT'],
    ['CREATE TABLE d ()', 'no columns'],
    ['CREATE VIEW w WITH (security_barrier) AS SELECT 1 AS v', 'security_barrier'],
    ['CREATE MATERIALIZED VIEW m AS SELECT 1 AS v', 'materialized'],
    ['CREATE SEQUENCE s MAXVALUE 9 CYCLE', 'CYCLE'],
    ['CREATE DOMAIN unused AS int', 'public.unused'],
    ["CREATE FUNCTION f() RETURNS int LANGUAGE sql AS 'SELECT 1'", 'the function public.f()'],
  ],
  mariadb: [...MYSQL, ['CREATE TABLE e (v binary(1) DEFAULT 0xff) WITH SYSTEM VERSIONING', 'versioning', 'shows as ?']],
  mysql: [
    ...MYSQL,
    ['CREATE TABLE e (v int, CHECK (v > 0) NOT ENFORCED, INDEX (v) INVISIBLE)', 'not enforced', 'ignore the index'],
  ],
};

describe.each(available.filter((name) => name in CASES))('on %s', { timeout: 60_000 }, (name) => {
  it('each thing that is left out is warned of once, and with `only` just for the tables that were read', async () => {
    const cases = CASES[name];
    const { reflect } = await existing(name, ...cases.map(([statement]) => statement), 'CREATE TABLE plain (v int)');
    const words = cases.flatMap(([, ...own]) => own);
    const { said } = await reflect();
    expect(
      words.filter((word) => said.split(word).length !== 2),
      said,
    ).toEqual([]);
    expect((await reflect({ only: ['plain'] })).said).toBe('');
    const { said: ofOne } = await reflect({ only: ['a'] });
    expect(cases[0].slice(1).filter((word) => !ofOne.includes(word))).toEqual([]);
    expect(ofOne).not.toMatch(/"[b-w]"[:,]/);
  });

  it.skipIf(name === 'postgres')('a view of something that is gone stops nothing', async () => {
    const { reflect } = await existing(
      name,
      'CREATE TABLE a (v int)',
      'CREATE TABLE old (v int)',
      'CREATE VIEW stale AS SELECT v FROM old',
      'CREATE VIEW staler AS SELECT v FROM stale',
      'CREATE VIEW w AS SELECT v FROM a',
      'DROP TABLE old',
    );
    const { tables, said } = await reflect();
    expect([Object.keys(tables), said]).toEqual([['a', 'w'], expect.stringMatching(/"stale".*"staler"/)]);
    expect((await reflect({ only: ['a'] })).said).toBe('');
    await expect(reflect({ only: ['stale'] })).rejects.toThrow(/the view "stale", which cannot be read/);
  });

  it.runIf(name === 'sqlite')("a virtual table's shadow tables are left out, and no others", async () => {
    const { reflect } = await existing(
      name,
      'CREATE VIRTUAL TABLE f USING fts5(body)',
      'CREATE VIRTUAL TABLE r USING rtree(id, low, high)',
      'CREATE TABLE f_notes (v int)',
    );
    expect(Object.keys((await reflect()).tables)).toEqual(['f_notes']);
  });

  it.runIf(name === 'sqlite')('a view gives whatever a column of no type holds', async () => {
    const { engine, reflect } = await existing(
      name,
      'CREATE TABLE a (x, bytes BLOB)',
      'CREATE VIEW w AS SELECT x, bytes, bytes AS other, CAST(1.5 AS NUMERIC) AS n FROM a',
    );
    await engine.execute(sql`INSERT INTO a VALUES ('hi', x'01')`);
    const { w } = (await reflect()).tables;
    const bytes = Uint8Array.of(1);
    expect([await engine.all(select(w)), w.c.bytes.type.kind]).toEqual([
      [{ x: 'hi', bytes, other: bytes, n: 1.5 }],
      'binary',
    ]);
  });
});
