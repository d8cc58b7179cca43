import { migration, op } from '@pkg/core/migrate';

export default migration([op.dropSequence('spare')]);
