export { mssqlTypes } from './column-types.js';
export { type MssqlOptions, mssql } from './dialect.js';
