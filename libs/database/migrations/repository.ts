import { SqlMigration } from './sql-migration.js';

export class Repository1797850000003 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE items (
      id uuid PRIMARY KEY,
      parent_id uuid REFERENCES items,
      root jsonb,
      type text NOT NULL CHECK (type IN ('folder', 'document', 'record', 'mail')),
      name text NOT NULL,
      name_key text COLLATE "C" NOT NULL,
      revision int NOT NULL,
      title text,
      description text,
      keywords text[] NOT NULL,
      categories uuid[] NOT NULL,
      properties jsonb NOT NULL,
      notes jsonb NOT NULL,
      subscribers text[] NOT NULL,
      mail jsonb,
      permissions jsonb,
      lock jsonb,
      trashed jsonb,
      version text,
      sha256 text,
      size bigint,
      mime_type text,
      extraction_state text,
      extraction_reason text,
      text_sha256 text,
      created_at timestamptz(3) NOT NULL,
      created_by text NOT NULL,
      modified_at timestamptz(3) NOT NULL,
      modified_by text NOT NULL,
      CONSTRAINT items_sibling_names UNIQUE (parent_id, name_key),
      CHECK ((parent_id IS NULL) = (root IS NOT NULL)),
      CHECK (root IS NULL OR permissions IS NOT NULL)
    );
    CREATE INDEX items_listing ON items (parent_id, (type <> 'folder'), name_key, id);
    CREATE INDEX items_with_permissions ON items (parent_id) WHERE permissions IS NOT NULL;
    CREATE INDEX items_with_stored_text ON items (text_sha256) WHERE text_sha256 <> sha256;
    CREATE INDEX items_in_categories ON items USING gin (categories) WHERE categories <> '{}';
    CREATE INDEX items_not_extracted ON items (id) WHERE extraction_state <> 'done' OR extraction_reason IS NOT NULL;

    CREATE TABLE versions (
      id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      item_id uuid NOT NULL REFERENCES items ON DELETE CASCADE,
      version text NOT NULL,
      sha256 text NOT NULL,
      size bigint NOT NULL,
      mime_type text NOT NULL,
      comment text,
      created_at timestamptz(3) NOT NULL,
      created_by text NOT NULL,
      UNIQUE (item_id, version)
    );
    CREATE INDEX ON versions (sha256);

    -- When bytes last lost a reference: the sweep's grace period counts from here.
    CREATE TABLE released_blobs (sha256 text PRIMARY KEY, at timestamptz NOT NULL);

    -- From the given item up to its root.
    CREATE FUNCTION lineage(start uuid) RETURNS json LANGUAGE plpgsql STABLE AS $$
    BEGIN
      RETURN (
        WITH RECURSIVE up AS (
          SELECT id, parent_id, type, name, permissions, root, subscribers, lock, 0 AS height FROM items WHERE id = start
          UNION ALL
          SELECT above.*, height + 1 FROM up,
            LATERAL (SELECT id, parent_id, type, name, permissions, root, subscribers, lock FROM items WHERE id = up.parent_id LIMIT 1) above
        )
        SELECT coalesce(json_agg(json_build_object(
          'id', id, 'type', type, 'name', name, 'permissions', permissions, 'root', root, 'subscribers', subscribers,
          'lock', lock
        ) ORDER BY height), '[]')
        FROM up
      );
    END $$;
  `;
}
