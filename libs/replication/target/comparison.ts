import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { locateWhere, SUBTREE, type Located } from '#libs/repository';
import type { SourceItem } from '../protocol.js';
import { differingFields } from './metadata.js';
import { entriesOf, isWithin } from './mirror.js';
import { SetUp } from './set-up.js';
import { SourceClient } from './source-client.js';

const MAX_LISTED = 1000;
const TIMEOUT_MS = 3_600_000;

export interface Difference {
  /** `missing` is only on the source, `extra` only here. */
  kind: 'missing' | 'extra' | 'differs';
  /** Below the monitored folder, or for `extra` below the target folder. */
  path: string;
  itemId: string | null;
  fields: string[];
}

export interface Compared {
  /** The source's items. */
  items: number;
  total: number;
  /** The first of them. */
  differences: Difference[];
}

function fieldsThatDiffer(item: SourceItem, { row }: Located, parentId: string | undefined): string[] {
  return [
    ...(row.name === item.name ? [] : ['name']),
    ...(row.parentId === parentId ? [] : ['folder']),
    ...(row.sha256 === (item.content?.sha256 ?? null) ? [] : ['content']),
    ...differingFields(row, item),
  ];
}

/** Compares the source's tree as it is now with the target folder's. It changes nothing. */
@Injectable()
export class Comparison {
  constructor(
    private readonly database: Database,
    private readonly setUp: SetUp,
  ) {}

  async compare(): Promise<Compared> {
    const settings = this.setUp.required();
    const folder = await this.setUp.targetFolder(settings);
    const result: Compared = { items: 0, total: 0, differences: [] };
    const report = (difference: Difference): void => {
      if (result.total++ < MAX_LISTED) result.differences.push(difference);
    };
    const folders = new Map<string | null, { path: string; localId?: string }>([
      [null, { path: '', localId: folder.id }],
    ]);
    const matched = new Set<string>();

    await SourceClient.using(settings, AbortSignal.timeout(TIMEOUT_MS), async (source) => {
      for await (const items of (await source.list()).batches) {
        const copies = await this.copiesOf(items, folder.id);
        for (const item of items) {
          const [parent, copy] = [folders.get(item.parentId), copies.get(item.id)];
          const path = `${parent?.path ?? ''}/${item.name}`;
          if (!item.content) folders.set(item.id, { path, localId: copy?.id });
          if (copy) matched.add(copy.id);
          const fields = copy ? fieldsThatDiffer(item, copy, parent?.localId) : [];
          if (!copy || fields.length > 0)
            report({ kind: copy ? 'differs' : 'missing', path, itemId: copy?.id ?? null, fields });
        }
        result.items += items.length;
      }
    });

    const extra = (await this.idsBelow(folder)).filter((id) => !matched.has(id));
    const shown = await locateWhere(this.database, 'WHERE id = ANY ($1)', [extra.slice(0, MAX_LISTED)]);
    const prefixLength = folder.depth === 0 ? 0 : folder.path.length;
    for (const { id, path } of shown) report({ kind: 'extra', path: path.slice(prefixLength), itemId: id, fields: [] });
    result.total += extra.length - shown.length;
    result.differences.sort((one, other) => one.path.localeCompare(other.path));
    return result;
  }

  /** By the source's ids. */
  private async copiesOf(items: SourceItem[], folderId: string): Promise<Map<string, Located>> {
    const entries = await entriesOf(
      this.database,
      items.map(({ id }) => id),
    );
    const sourceIds = new Map(
      [...entries.values()].flatMap(({ id, localId }) => (localId ? [[localId, id] as const] : [])),
    );
    const copies = await locateWhere(this.database, 'WHERE id = ANY ($1)', [[...sourceIds.keys()]]);
    return new Map(copies.filter((copy) => isWithin(copy, folderId)).map((copy) => [sourceIds.get(copy.id)!, copy]));
  }

  private async idsBelow(folder: Located): Promise<string[]> {
    const rows = await this.database.rows<{ id: string }>(
      `${SUBTREE} SELECT item.id FROM subtree JOIN items item USING (id) JOIN items parent ON parent.id = item.parent_id
       WHERE depth > 0 AND parent.type <> 'mail'`,
      [folder.id],
    );
    return rows.map(({ id }) => id);
  }
}
