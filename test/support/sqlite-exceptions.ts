// The tests that libSQL and D1 do not pass, which docs/libsql.md and docs/workers.md tell users of. A test that `tests`
// names must fail, and with `error`. An entry with no `tests` holds for each that fails so, and one with no `error`
// leaves its tests out.

const BOTH = [
  {
    why: 'They need a function of ours.',
    tests: [
      'statements > matches',
      'statements > JSON is equal in any order of keys',
      'statements > nullif compares JSON',
      'statements > JSON in a list',
      'statements > JSON in a subquery and in a tuple',
      'statements > variance and stddev are those of a sample',
      'statements > the statistics over a window',
    ],
    error: /does not support (regular expressions|comparing JSON values|variance and stddev)/,
  },
  {
    why: 'As on node:sqlite, no statistics by value are kept, and no SQLite has an index for the order of an enum.',
    tests: ['the earlier members', 'a range', 'the order'].map((what) => `indexes > one serves ${what} of an enum`),
    error: /SCAN items/,
  },
];

export const EXCEPTIONS = {
  libsql: [
    ...BOTH,
    {
      why: 'It has no mod().',
      tests: ['statements > remainders of decimals and floats'],
      error: /does not support mod\(\) of floats/,
    },
  ],
  d1: [
    ...BOTH,
    { why: 'It keeps no transaction open.', error: /does not support transactions/ },
    {
      why: 'They begin a transaction by hand, and would keep their connection when that is refused.',
      tests: [
        'transactions > on a connection > begin, commit and roll back by hand',
        ...['rollback', 'commit', 'null'].map(
          (reset) => `transactions > on a connection > resetOnReturn ${reset} ends what is left open`,
        ),
      ],
    },
    {
      why: 'It takes the refusal of a savepoint for that of a value.',
      tests: ['a validator > takes a value exactly when the write does, and gives what is then read'],
    },
    {
      why: 'COMMIT is refused, and with it the whole batch.',
      tests: ['batch > stops at a statement that ends its transaction'],
      error: /instance of TransactionError/,
    },
    {
      why: 'A load is one batch, so onProgress is called after the commit, and its error undoes nothing.',
      tests: ['load > leaves nothing when it is cancelled, even while its source is silent'],
      error: /expected 2100 to be/,
    },
    {
      why: 'It has no ATTACH.',
      tests: ['a schema > serves one tenant in each schema from one cached plan'],
      error: /no ATTACH/,
    },
    {
      why: "It does not report a column's declared type.",
      tests: ['values > raw SQL is read by the types that the server reports'],
      error: /'2024-03-10 02:30:00.120000', 1.5 /,
    },
    {
      why: 'Code cannot be part of a batch.',
      tests: ['changing a schema > gives a data step the tables as they are at that point'],
      error: /is code, and this database keeps no transaction open/,
    },
    { why: 'It takes 100 columns.', tests: ['nested rows > 150 columns'], error: /more than 100 columns/ },
  ],
};

/** The entry that names a test, whose titles are joined by ` > `. */
export function exceptionOf(database, name) {
  return EXCEPTIONS[database].find(({ tests }) => tests?.includes(name.replace(` on ${database} > `, ' > ')));
}

/** Whether a test's failure is one that is declared. */
export function isDeclared(database, name, message) {
  const named = exceptionOf(database, name);
  return (named ? [named] : EXCEPTIONS[database].filter(({ tests }) => !tests)).some(({ error }) =>
    error.test(message),
  );
}
