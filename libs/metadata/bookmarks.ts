import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Problem, type Actor } from '#libs/platform';
import { ItemWriter, locateWhere, type Located } from '#libs/repository';

const MAX_BOOKMARKS = 5_000;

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
