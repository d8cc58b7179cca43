import { migration, op } from '@pkg/core/migrate';

export default migration([
  op.renameSequence('tickets', 'receipts'),
  op.alterSequence('receipts', { start: 10, increment: 5 }),
]);
