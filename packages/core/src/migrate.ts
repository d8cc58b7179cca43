// Migrations. A service that does not import this entry carries none of it.

export type { DiffOptions } from './migrate/diff/answers.js';
export { diff } from './migrate/diff/diff.js';
export { type Drift, type DriftOptions, drift } from './migrate/drift/drift.js';
export { type MigrateOptions, type MigrateProgress, type MigrateResult, migrate } from './migrate/run/migrate.js';
export { type MigrationSqlOptions, migrationSql } from './migrate/run/script.js';
export { type HistoryOptions, type MigrationStatus, migrationStatus } from './migrate/run/status.js';
export type { ObjectName, SqlByDialect } from './migrate/steps/arguments.js';
export type { DataStep } from './migrate/steps/change.js';
export {
  type Migration,
  MigrationError,
  type MigrationOptions,
  type Migrations,
  migration,
  type Step,
} from './migrate/steps/migration.js';
export { type AlterColumnOptions, type ConstraintOptions, type IndexOptions, op } from './migrate/steps/op.js';
