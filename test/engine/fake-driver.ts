import { sqlite } from '@pkg/dialect-sqlite';

/**
 * A driver with no database. A statement stores its argument, and a transaction keeps those back until it commits.
 * `step` runs before and after each call takes effect; it may wait, and may say 'lose' or, before, 'refuse'.
 */
export function fakeDriver(step = async () => {}) {
  const dialect = sqlite();
  const server = { committed: [], connections: [], misuses: [], calls: [], mostOpen: 0 };

  function connection() {
    let [pending, savepoints, isBusy] = [[], new Map(), false];
    const lose = () => Object.assign(self, { alive: false, transactionState: 'none' });
    async function call(name, effect) {
      if (isBusy) server.misuses.push(`${name} during another call`);
      isBusy = true;
      server.calls.push(name);
      try {
        const before = await step(name);
        if (before === 'lose') lose();
        if (!self.alive) throw new Error('lost');
        if (before === 'refuse') {
          if (self.transactionState === 'open') self.transactionState = name === 'commit' ? 'none' : 'failed';
          throw new Error('refused');
        }
        const result = effect();
        if ((await step(`${name} done`)) === 'lose') lose();
        if (!self.alive) throw new Error('lost');
        return result;
      } finally {
        isBusy = false;
      }
    }
    const run = (args) => {
      if (self.transactionState === 'failed') throw new Error('refused');
      (self.transactionState === 'open' ? pending : server.committed).push(...args);
      return { rows: [[self.id]], rowCount: 1, columns: [] };
    };
    const control = ({ type, name }) => {
      if ((type === 'begin') !== (self.transactionState === 'none'))
        server.misuses.push(`${type} in the state ${self.transactionState}`);
      if (self.transactionState === 'failed' && !type.startsWith('rollback')) throw new Error('refused');
      if (type === 'begin') [pending, savepoints] = [[], new Map()];
      if (type === 'savepoint') savepoints.set(name, pending.length);
      if (type === 'rollbackTo') pending.length = savepoints.get(name);
      if (type === 'commit') server.committed.push(...pending);
      self.transactionState = type === 'commit' || type === 'rollback' ? 'none' : 'open';
    };
    const self = {
      id: server.connections.length + 1,
      dialect,
      alive: true,
      transactionState: 'none',
      run: (_, args) => call('run', () => run(args)),
      control: (action) => call(action.type, () => control(action)),
      ping: () => call('ping', () => {}),
      close: lose,
      destroy: lose,
    };
    return self;
  }

  server.open = () => server.connections.filter(({ alive }) => alive).length;
  const driver = {
    dialect,
    classify: ({ message }) => ({ kind: message === 'lost' ? 'connection' : 'other', message }),
    async connect() {
      if (await step('connect')) throw new Error('lost');
      server.connections.push(connection());
      server.mostOpen = Math.max(server.mostOpen, server.open());
      return server.connections.at(-1);
    },
  };
  return { driver, server };
}
