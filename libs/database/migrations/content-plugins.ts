import { SqlMigration } from './sql-migration.js';

export class ContentPlugins1797850000013 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE blobs_read_by_plugins (sha256 text PRIMARY KEY);

    CREATE TABLE ocr_templates (id uuid PRIMARY KEY, name_key text NOT NULL UNIQUE, definition json NOT NULL, sample json);
  `;
}
