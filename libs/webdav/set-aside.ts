import { extname } from 'node:path/posix';
import { Injectable } from '@nestjs/common';
import { Database, type Sql } from '#libs/database';
import { nameKey, type Actor } from '#libs/platform';
import { locateWhere, type Located } from '#libs/repository';

const RECENT = "now() - interval '15 minutes'";

/** People who rename a document keep its extension. Programs that put one aside do not, or hide it. */
const looksPutAside = (before: string, after: string): boolean =>
  nameKey(extname(before)) !== nameKey(extname(after)) || /^[~.]/.test(after);

/**
 * Many programs save by renaming the document, giving its name to a new file, and deleting the renamed one.
 * The rename is noted in the database, because each of those requests may reach another node.
 */
@Injectable()
export class SetAside {
  constructor(private readonly database: Database) {}

  async note(actor: Actor, { id, row, isContainer }: Located, newName: string): Promise<void> {
    if (isContainer || !looksPutAside(row.name, newName)) return;
    await this.database.rows(
      `WITH old AS (DELETE FROM set_aside WHERE item_id IN (
         SELECT item_id FROM set_aside WHERE at < ${RECENT} AND item_id <> $1 FOR UPDATE SKIP LOCKED))
       INSERT INTO set_aside (item_id, parent_id, name_key, actor) SELECT id, $2, $3, $4 FROM items WHERE id = $1
       ON CONFLICT (item_id) DO UPDATE SET parent_id = $2, name_key = $3, actor = $4, at = now()`,
      [id, row.parentId, row.nameKey, actor.name],
    );
  }

  /** The new file that has the item's former name, if the actor has just brought that about. */
  async successorOf(actor: Actor, { id, row }: Located): Promise<Located | undefined> {
    const found = await locateWhere(
      this.database,
      `JOIN set_aside USING (parent_id, name_key)
       WHERE item_id = $1 AND id <> $1 AND parent_id = $2 AND actor = $3 AND at > ${RECENT}
       AND sha256 IS NOT NULL AND created_by = $3 AND modified_by = $3
       AND (permissions IS NULL OR permissions = (SELECT permissions FROM items former WHERE former.id = $1))
       AND (SELECT min(created_at) FROM versions WHERE versions.item_id = items.id) > ${RECENT}`,
      [id, row.parentId, actor.name],
    );
    return found.at(0);
  }

  async forget(sql: Sql, id: string): Promise<void> {
    await sql.rows('DELETE FROM set_aside WHERE item_id = $1', [id]);
  }
}
