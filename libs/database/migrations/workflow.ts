import { SqlMigration } from './sql-migration.js';

export class Workflow1797850000012 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE workflows (name text PRIMARY KEY, version int NOT NULL, retired boolean NOT NULL DEFAULT false);

    CREATE TABLE workflow_versions (
      id uuid PRIMARY KEY,
      name text NOT NULL REFERENCES workflows,
      version int NOT NULL,
      description text,
      definition json NOT NULL,
      deployed_at timestamptz(3) NOT NULL DEFAULT now(),
      deployed_by text NOT NULL,
      UNIQUE (name, version)
    );

    CREATE TABLE workflow_runs (
      id uuid PRIMARY KEY,
      number bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
      version_id uuid NOT NULL REFERENCES workflow_versions,
      workflow text NOT NULL,
      version int NOT NULL,
      item_id uuid,
      initiator text NOT NULL,
      ancestors uuid[] NOT NULL,
      rules text[],
      state text NOT NULL DEFAULT 'running',
      variables json NOT NULL DEFAULT '{}',
      branches json NOT NULL DEFAULT '[]',
      participants text[] NOT NULL DEFAULT '{}',
      error json,
      hops int NOT NULL DEFAULT 0,
      job_key uuid,
      fence int NOT NULL DEFAULT 0,
      ticked_at timestamptz(3),
      started_at timestamptz(3) NOT NULL DEFAULT now(),
      ended_at timestamptz(3)
    );
    CREATE INDEX ON workflow_runs (item_id, number);
    CREATE INDEX ON workflow_runs (workflow, number);
    CREATE INDEX ON workflow_runs (workflow, version, state) WHERE ended_at IS NULL;
    CREATE INDEX ON workflow_runs (ticked_at) WHERE state = 'running' AND ticked_at IS NOT NULL;
    CREATE INDEX ON workflow_runs USING gin (ancestors);
    CREATE INDEX ON workflow_runs USING gin (participants);

    CREATE TABLE workflow_tasks (
      id uuid PRIMARY KEY,
      number bigint GENERATED ALWAYS AS IDENTITY,
      run_id uuid NOT NULL REFERENCES workflow_runs ON DELETE CASCADE,
      step text NOT NULL,
      state text NOT NULL DEFAULT 'open',
      assignee text,
      pool text[] NOT NULL DEFAULT '{}',
      created_at timestamptz(3) NOT NULL DEFAULT now(),
      assigned_at timestamptz(3),
      due_at timestamptz(3),
      reminded boolean NOT NULL DEFAULT false,
      remind_at timestamptz(3),
      closed_at timestamptz(3),
      completed_by text
    );
    CREATE INDEX ON workflow_tasks (run_id);
    CREATE INDEX ON workflow_tasks (assignee, number) WHERE state = 'open';
    CREATE INDEX ON workflow_tasks USING gin (pool) WHERE state = 'open';
    CREATE INDEX ON workflow_tasks (remind_at) WHERE state = 'open';

    CREATE TABLE workflow_history (
      id bigint GENERATED ALWAYS AS IDENTITY,
      run_id uuid NOT NULL REFERENCES workflow_runs ON DELETE CASCADE,
      at timestamptz(3) NOT NULL DEFAULT now(),
      kind text NOT NULL,
      step text,
      transition int,
      "user" text,
      detail text,
      PRIMARY KEY (run_id, id)
    );
  `;
}
