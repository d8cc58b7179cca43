import { t } from '@pkg/core';
import { migration, op } from '@pkg/core/migrate';

export default migration([
  // SQLite 3.45 does not support sequences. Use an integer primary key, which counts up by itself.
  // MySQL 8.0.31 does not support sequences. Use an integer primary key, which counts up by itself.
  op.createSequence('tickets', { start: 10 }),
  // SQLite 3.45 does not support sequences. Use an integer primary key, which counts up by itself.
  // MySQL 8.0.31 does not support sequences. Use an integer primary key, which counts up by itself.
  op.createSequence('serials'),
  // SQLite 3.45 does not support sequences. Use an integer primary key, which counts up by itself.
  // MySQL 8.0.31 does not support sequences. Use an integer primary key, which counts up by itself.
  op.createSequence('spare'),
  // SQLite 3.45 does not support sequences. Use an integer primary key, which counts up by itself.
  // MySQL 8.0.31 does not support sequences. Use an integer primary key, which counts up by itself.
  op.createTable('orders', {
    serial: t.bigint().default(op.nextValue('serials')),
  }),
]);
