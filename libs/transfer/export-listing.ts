import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { Database } from '#libs/database';
import { okmPathOf } from '#libs/openkm';
import { isAdmin, type Actor, type Page, type PageRequest } from '#libs/platform';
import { ITEM_TYPES, Items, type Located, type MailHeaders, type Version } from '#libs/repository';
import { accessTo } from './access.js';
import { FILE, ORIGINAL, type Original } from './shapes.js';

export const EXPORTED = z.object({
  name: z.string(),
  type: z.enum(ITEM_TYPES),
  openkmPath: z.string(),
  files: z.array(FILE).describe('One for each version.'),
  original: ORIGINAL.required({ id: true }),
});
/** An item in the form in which a batch takes it back. */
export type Exported = z.infer<typeof EXPORTED> & { mail: MailHeaders | null };

function originalOf(item: Located, history: Version[], categories: Map<string, string>): Original & { id: string } {
  const { row } = item;
  return {
    ...{ id: row.id, createdAt: row.createdAt.toISOString(), createdBy: row.createdBy },
    ...{ modifiedAt: row.modifiedAt.toISOString(), modifiedBy: row.modifiedBy },
    ...{ title: row.title ?? undefined, description: row.description ?? undefined, keywords: row.keywords },
    categories: row.categories.filter((id) => categories.has(id)).map((id) => ({ id, path: categories.get(id) })),
    ...{ notes: row.notes, properties: row.properties, subscribers: row.subscribers },
    access: accessTo(item),
    permissions: { inherit: row.permissions?.inherit ?? true, grants: row.permissions?.grants ?? [] },
    versions: history.map(({ version, mimeType, comment, createdAt, createdBy }) => ({
      ...{ version, mimeType, comment: comment ?? undefined },
      ...{ createdAt: createdAt.toISOString(), createdBy },
    })),
    version: row.version ?? undefined,
  };
}

/** Lists items with all that an export needs of them, but for the bytes. */
@Injectable()
export class ExportListing {
  constructor(
    private readonly database: Database,
    private readonly items: Items,
  ) {}

  async children(actor: Actor, reference: string, request: PageRequest): Promise<Page<Exported>> {
    const page = await this.items.children(actor, await this.items.get(actor, reference), request);
    const histories = await this.historiesOf(page.items);
    const named = await this.items.readable(actor, [...new Set(page.items.flatMap(({ row }) => row.categories))]);
    const categories = new Map(
      named.filter(({ root }) => root.space === 'categories').map(({ id, path }) => [id, path]),
    );

    const items = page.items.map((item) => {
      const { name, type, mail } = item.row;
      const history = histories.get(item.id)!;
      const original = originalOf(item, history, categories);
      if (!isAdmin(actor)) original.subscribers = item.row.subscribers.filter((user) => user === actor.name);
      const files = history.map(({ size, sha256 }) => ({ size, sha256 }));
      return { name, type, openkmPath: okmPathOf(item), mail, files, original };
    });
    return { ...page, items };
  }

  private async historiesOf(items: Located[]): Promise<Map<string, Version[]>> {
    const histories = new Map(items.map(({ id }): [string, Version[]] => [id, []]));
    const versions = await this.database.rows<Version>('SELECT * FROM versions WHERE item_id = ANY ($1) ORDER BY id', [
      [...histories.keys()],
    ]);
    for (const version of versions) histories.get(version.itemId)!.push(version);
    return histories;
  }
}
