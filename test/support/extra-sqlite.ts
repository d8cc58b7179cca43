/**
 * SQLite adapters that join the suite only when TEST_ONLY names them, each as `name: sqliteFile(() => import(…))`
 * or as `{ dialect, isAvailable, create }`, where `create` gives `{ url, driver(options), drop() }`.
 */
export const EXTRA_SQLITE = {};
