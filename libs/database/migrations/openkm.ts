import { SqlMigration } from './sql-migration.js';

export class OpenKm1797850000008 extends SqlMigration {
  protected readonly sql = `
    ALTER TABLE users ADD full_name text;
    ALTER TABLE bookmarks ADD name text;
    -- Worked out when it is first asked for.
    ALTER TABLE versions ADD md5 text;
    CREATE INDEX ON versions (created_at);
    CREATE INDEX items_with_notes ON items USING gin (notes jsonb_path_ops) WHERE notes <> '[]';

    CREATE TABLE openkm_labels (
      item_id uuid PRIMARY KEY REFERENCES items ON DELETE CASCADE,
      labels jsonb NOT NULL
    );

    CREATE TABLE openkm_searches (
      id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      user_name text NOT NULL REFERENCES users,
      params jsonb NOT NULL
    );
    CREATE INDEX ON openkm_searches (user_name, id);

    CREATE TABLE openkm_downloads (
      item_id uuid NOT NULL REFERENCES items ON DELETE CASCADE,
      user_name text NOT NULL REFERENCES users,
      day date NOT NULL,
      times int NOT NULL,
      last_at timestamptz(3) NOT NULL,
      PRIMARY KEY (item_id, user_name, day)
    );
    CREATE INDEX ON openkm_downloads (user_name);
    CREATE INDEX ON openkm_downloads (day);
  `;
}
