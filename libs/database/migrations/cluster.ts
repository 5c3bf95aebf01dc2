import { SqlMigration } from './sql-migration.js';

export class Cluster1797850000004 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE nodes (
      id text PRIMARY KEY,
      boot_id uuid NOT NULL,
      name text NOT NULL,
      preferred boolean NOT NULL,
      started_at timestamptz(3) NOT NULL,
      steady_from timestamptz NOT NULL,
      seen_at timestamptz(3) NOT NULL,
      departed boolean NOT NULL,
      report jsonb NOT NULL
    );
    CREATE VIEW live_nodes AS SELECT * FROM nodes WHERE NOT departed AND seen_at > now() - interval '5 seconds';

    CREATE TABLE master_lease (boot_id uuid, name text, fence bigint NOT NULL, expires_at timestamptz NOT NULL);
    INSERT INTO master_lease VALUES (NULL, NULL, 0, now());

    -- Locks the lease until the caller commits, so that no successor can slip in between the check and the record.
    CREATE FUNCTION holds_lease(claimed bigint) RETURNS boolean LANGUAGE sql AS $$
      SELECT EXISTS (SELECT FROM master_lease WHERE fence = claimed AND expires_at > clock_timestamp() FOR SHARE)
    $$;

    CREATE TABLE advisories (
      id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      at timestamptz(3) NOT NULL DEFAULT now(),
      kind text NOT NULL,
      node text NOT NULL,
      detail text
    );

    CREATE TABLE index_snapshots (folder text PRIMARY KEY, seq bigint NOT NULL, published_at timestamptz NOT NULL DEFAULT now());

    CREATE TABLE cron_jobs (
      name text PRIMARY KEY,
      schedule text NOT NULL,
      enabled boolean NOT NULL DEFAULT true,
      settled_until timestamptz(3) NOT NULL DEFAULT now()
    );

    CREATE TABLE cron_runs (
      id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      job text NOT NULL REFERENCES cron_jobs ON DELETE CASCADE,
      scheduled_for timestamptz(3) NOT NULL,
      requested_by text,
      node text,
      boot_id uuid,
      started_at timestamptz(3),
      finished_at timestamptz(3),
      outcome text,
      message text
    );
    CREATE INDEX ON cron_runs (job, id);
    CREATE UNIQUE INDEX cron_tick_once ON cron_runs (job, scheduled_for) WHERE requested_by IS NULL;
    CREATE UNIQUE INDEX cron_no_overlap ON cron_runs (job) WHERE started_at IS NOT NULL AND finished_at IS NULL;
    CREATE UNIQUE INDEX cron_one_request ON cron_runs (job) WHERE started_at IS NULL;
  `;
}
