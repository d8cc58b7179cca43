// The entry for the part of migrations that needs Node.

export { readMigrations } from './files.js';
