import { SqlMigration } from './sql-migration.js';

export class TreeWalks1797850000014 extends SqlMigration {
  protected readonly sql = `
    CREATE INDEX items_that_hold_others ON items (parent_id) WHERE type <> 'document';
    CREATE INDEX items_with_locks ON items (parent_id) WHERE lock IS NOT NULL;
  `;
}
