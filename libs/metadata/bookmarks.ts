import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Problem, type Actor } from '#libs/platform';
import { ItemWriter, locateWhere, type Located } from '#libs/repository';

const MAX_BOOKMARKS = 5_000;

export interface Bookmark {
  id: number;
  /** The item's, unless the user gave another. */
  name: string;
  item: Located;
}

/** Each user's own shortcuts. */
@Injectable()
export class Bookmarks {
  constructor(
    private readonly database: Database,
    private readonly writer: ItemWriter,
  ) {}

  /** The newest first, without items that are in a trash or no longer readable. */
  async list(actor: Actor): Promise<Located[]> {
    const marked = await locateWhere(
      this.database,
      'JOIN bookmarks ON item_id = items.id WHERE user_name = $1 ORDER BY bookmarks.id DESC',
      [actor.name],
    );
    return marked.filter((item) => item.root.space !== 'trash' && item.allows(actor, 'read'));
  }

  /** As `list`, with each one's number and name. */
  async entries(actor: Actor): Promise<Bookmark[]> {
    const items = await this.list(actor);
    const rows = await this.database.rows<{ id: number; name: string | null; itemId: string }>(
      'SELECT id, name, item_id FROM bookmarks WHERE user_name = $1',
      [actor.name],
    );
    const byItem = new Map(rows.map((row) => [row.itemId, row]));
    return items.flatMap((item) => {
      const row = byItem.get(item.id);
      return row ? { id: row.id, name: row.name ?? item.row.name, item } : [];
    });
  }

  async rename(actor: Actor, id: string, name: string): Promise<void> {
    await this.database.rows('UPDATE bookmarks SET name = $3 WHERE item_id = $1 AND user_name = $2', [
      id,
      actor.name,
      name || null,
    ]);
  }

  async has(actor: Actor, item: Located): Promise<boolean> {
    const found = await this.database.rows('SELECT FROM bookmarks WHERE item_id = $1 AND user_name = $2', [
      item.id,
      actor.name,
    ]);
    return found.length > 0;
  }

  add(actor: Actor, id: string): Promise<void> {
    return this.writer.write(actor, async (change) => {
      await change.read(id, 'read');
      await change.sql.rows('INSERT INTO bookmarks (item_id, user_name) VALUES ($1, $2) ON CONFLICT DO NOTHING', [
        id,
        actor.name,
      ]);
      const excess = await change.sql.rows('SELECT FROM bookmarks WHERE user_name = $1 OFFSET $2', [
        actor.name,
        MAX_BOOKMARKS,
      ]);
      if (excess.length > 0) throw new Problem('conflict', `You have ${MAX_BOOKMARKS} bookmarks, the limit.`);
    });
  }

  async remove(actor: Actor, id: string): Promise<void> {
    await this.database.rows('DELETE FROM bookmarks WHERE item_id::text = $1 AND user_name = $2', [id, actor.name]);
  }
}
