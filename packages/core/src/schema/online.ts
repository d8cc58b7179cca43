// The parts of `MetaData` that talk to a database.

export { applyDdl, checkExecutor } from './create/create-all.js';
export { noteReflected } from './create/differences.js';
export { describeDatabase } from './reflect/describe-database.js';
export { tableOf } from './reflect/described-table.js';
