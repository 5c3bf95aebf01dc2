export { CONNECTION_LIMITS, CONTROL_DATABASE, Database, LOCKS, MIGRATION_NAMES } from './database.js';
export { Installation } from './installation.js';
export type { Connection, Sql } from './sql.js';
export { isOutage } from './database-errors.js';
