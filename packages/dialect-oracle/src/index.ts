export { oracleTypes } from './column-types.js';
export { type OracleOptions, oracle } from './dialect.js';
