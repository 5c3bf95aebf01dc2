import { SqlMigration } from './sql-migration.js';

export class WebDav1797850000009 extends SqlMigration {
  protected readonly sql = `
    -- From {namespace}name to the XML of the whole element.
    CREATE TABLE dead_properties (item_id uuid PRIMARY KEY REFERENCES items ON DELETE CASCADE, elements jsonb NOT NULL);

    -- Documents that were renamed a moment ago, which may turn out to be the first step of a save.
    CREATE TABLE set_aside (
      item_id uuid PRIMARY KEY REFERENCES items ON DELETE CASCADE,
      parent_id uuid NOT NULL,
      name_key text COLLATE "C" NOT NULL,
      actor text NOT NULL,
      at timestamptz NOT NULL DEFAULT now()
    );
  `;
}
