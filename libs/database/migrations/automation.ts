import { SqlMigration } from './sql-migration.js';

export class Automation1797850000007 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE write_keys (key text PRIMARY KEY, outcome json NOT NULL, at timestamptz NOT NULL DEFAULT now());

    CREATE TABLE plugin_switches (name text PRIMARY KEY, kind text NOT NULL, enabled boolean NOT NULL);
    CREATE TABLE plugin_failures (name text PRIMARY KEY, message text NOT NULL, node text NOT NULL, at timestamptz NOT NULL);
    CREATE TABLE generations (subject text PRIMARY KEY, number bigint NOT NULL);

    CREATE TABLE rules (id uuid PRIMARY KEY, position int NOT NULL, definition json NOT NULL);

    CREATE TABLE rule_firings (
      id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      occurrence uuid,
      at timestamptz(3) NOT NULL DEFAULT now(),
      rule_id uuid NOT NULL,
      rule text NOT NULL,
      event text NOT NULL,
      "user" text NOT NULL,
      item_id uuid,
      path text,
      node text NOT NULL,
      outcome text NOT NULL,
      message text,
      actions_done int NOT NULL,
      UNIQUE (occurrence, rule_id)
    );
    CREATE INDEX ON rule_firings (rule_id, id);
    CREATE INDEX ON rule_firings (item_id) WHERE outcome = 'waiting';
  `;
}
