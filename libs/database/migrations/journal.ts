import { SqlMigration } from './sql-migration.js';

export class Journal1797850000001 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE installation (
      id uuid PRIMARY KEY,
      secret text NOT NULL,
      marked_folders text[] NOT NULL DEFAULT '{}'
    );
    INSERT INTO installation VALUES (gen_random_uuid(), gen_random_uuid()::text || gen_random_uuid()::text);

    CREATE TABLE log_head (seq bigint NOT NULL, ts bigint NOT NULL) WITH (fillfactor = 10);
    INSERT INTO log_head VALUES (0, (extract(epoch FROM clock_timestamp()) * 1000)::bigint);

    CREATE TABLE changes (
      seq bigint PRIMARY KEY,
      ts bigint NOT NULL UNIQUE,
      previous_ts bigint NOT NULL,
      origin text NOT NULL,
      kind text NOT NULL,
      data json NOT NULL
    );

    -- The lock on the head row lasts until the commit, which makes numbers gapless and in commit order.
    CREATE FUNCTION append_changes(origin text, entries json, OUT first_seq bigint, OUT first_ts bigint, OUT previous_ts bigint)
    LANGUAGE plpgsql SET lock_timeout = '15s' AS $$
    DECLARE
      added int := json_array_length(entries);
    BEGIN
      SELECT seq + 1, ts INTO first_seq, previous_ts FROM log_head FOR UPDATE;
      first_ts := greatest((extract(epoch FROM clock_timestamp()) * 1000)::bigint, previous_ts + 1);
      UPDATE log_head SET seq = first_seq + added - 1, ts = first_ts + added - 1;
      INSERT INTO changes
        SELECT first_seq + n - 1, first_ts + n - 1, CASE n WHEN 1 THEN previous_ts ELSE first_ts + n - 2 END,
               origin, entry->>'kind', entry->'data'
        FROM json_array_elements(entries) WITH ORDINALITY AS listed(entry, n);
    END $$;

    CREATE TABLE audit (
      id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      at timestamptz(3) NOT NULL DEFAULT now(),
      actor text NOT NULL,
      address text,
      action text NOT NULL,
      item_id uuid,
      subject text,
      details jsonb
    );
    CREATE INDEX ON audit (item_id, id);
    CREATE INDEX ON audit (actor, id);

    CREATE TABLE settings (key text PRIMARY KEY, value jsonb NOT NULL);
    CREATE TABLE job_runners (id text PRIMARY KEY, seen_at timestamptz NOT NULL);
  `;
}
