import { SqlMigration } from './sql-migration.js';

export class Replication1797850000006 extends SqlMigration {
  protected readonly sql = `
    -- The key on the token lets a run's writes hold it (FOR KEY SHARE) against a takeover.
    CREATE TABLE replication_lock (token uuid NOT NULL UNIQUE, boot_id uuid);
    INSERT INTO replication_lock VALUES (gen_random_uuid(), NULL);

    CREATE TABLE replication_state (
      target_folder uuid,
      view text,
      position jsonb,
      fetched_at timestamptz(3),
      last_run_at timestamptz(3),
      last_failure text
    );
    INSERT INTO replication_state DEFAULT VALUES;

    -- The source's tree as last fetched, and each item's local copy. That may be purged at any time: no foreign key.
    CREATE TABLE replication_items (
      id uuid PRIMARY KEY,
      parent_id uuid,
      wanted jsonb NOT NULL,
      removal text CHECK (removal IN ('delete', 'purge')),
      needs_listing boolean NOT NULL,
      local_id uuid UNIQUE,
      applied jsonb
    );
    CREATE INDEX ON replication_items (parent_id);
    CREATE INDEX ON replication_items (id) WHERE needs_listing;

    CREATE TABLE replication_events (
      id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      item_id uuid NOT NULL,
      action text NOT NULL,
      name text NOT NULL,
      -- Bytes that have yet to become a version of the copy.
      content jsonb,
      state text NOT NULL DEFAULT 'PENDING' CHECK (state IN ('PENDING', 'DONE', 'ERROR')),
      message text,
      conflict text,
      fetched_at timestamptz(3) NOT NULL DEFAULT now()
    );
    CREATE INDEX ON replication_events (state, id);
    CREATE INDEX ON replication_events (item_id) WHERE state <> 'DONE';
    CREATE INDEX ON replication_events (id) WHERE conflict IS NOT NULL;
  `;
}
