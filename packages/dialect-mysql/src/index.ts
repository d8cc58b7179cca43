export { mysqlTypes } from './column-types.js';
export { type MysqlOptions, mysql } from './dialect.js';
