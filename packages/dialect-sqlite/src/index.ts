export { type SqliteOptions, sqlite } from './dialect.js';
