import { SqlMigration } from './sql-migration.js';

export class Metadata1797850000005 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE property_groups (source bytea, groups json NOT NULL);
    INSERT INTO property_groups VALUES (NULL, '[]');

    CREATE TABLE bookmarks (
      id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      item_id uuid NOT NULL REFERENCES items ON DELETE CASCADE,
      user_name text NOT NULL REFERENCES users,
      UNIQUE (item_id, user_name)
    );
    CREATE INDEX ON bookmarks (user_name, id);

    CREATE INDEX items_with_subscribers ON items USING gin (subscribers) WHERE subscribers <> '{}';

    CREATE TABLE saved_searches (
      id uuid PRIMARY KEY,
      user_name text NOT NULL REFERENCES users,
      name text NOT NULL,
      search jsonb NOT NULL,
      UNIQUE (user_name, name)
    );
  `;
}
