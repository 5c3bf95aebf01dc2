import { SqlMigration } from './sql-migration.js';

export class Scripting1797850000011 extends SqlMigration {
  protected readonly sql = `
    -- Libraries, scheduled scripts, data sources and hosts.
    CREATE TABLE script_resources (
      kind text NOT NULL,
      name text NOT NULL,
      fields jsonb NOT NULL,
      -- Apart from the fields, so that no listing can return it.
      secret jsonb,
      modified_at timestamptz(3) NOT NULL DEFAULT now(),
      modified_by text NOT NULL,
      PRIMARY KEY (kind, name)
    );
  `;
}
