import { SqlMigration } from './sql-migration.js';

export class Identity1797850000002 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE roles (name text PRIMARY KEY, name_key text NOT NULL UNIQUE);
    INSERT INTO roles VALUES ('ROLE_ADMIN', 'role_admin'), ('ROLE_USER', 'role_user');

    CREATE TABLE users (
      name text PRIMARY KEY,
      name_key text NOT NULL UNIQUE,
      email text,
      roles text[] NOT NULL,
      active boolean NOT NULL,
      password_hash text NOT NULL,
      created_at timestamptz(3) NOT NULL
    );

    CREATE TABLE tokens (
      id uuid PRIMARY KEY,
      secret_hash text NOT NULL UNIQUE,
      kind text NOT NULL CHECK (kind IN ('api', 'session')),
      user_name text NOT NULL REFERENCES users,
      name text NOT NULL,
      created_at timestamptz(3) NOT NULL,
      expires_at timestamptz(3)
    );
    CREATE INDEX ON tokens (user_name);

    CREATE UNLOGGED TABLE signin_failures (key text PRIMARY KEY, failures int NOT NULL, until timestamptz NOT NULL);
  `;
}
