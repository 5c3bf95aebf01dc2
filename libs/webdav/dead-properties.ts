import { Injectable } from '@nestjs/common';
import type { Sql } from '#libs/database';
import { Problem, type Actor } from '#libs/platform';
import { ItemWriter, requireEditable, type IfMatch } from '#libs/repository';

const MAX_BYTES = 64 * 1024;

/** From `{namespace}name` to the XML of the whole element, or to null for a removal. */
export type PropertyChanges = ReadonlyMap<string, string | null>;

/** Adds the properties of an item, and of all below it, to those of their namesakes at another place. */
export async function copyDeadProperties(sql: Sql, fromId: string, toId: string): Promise<void> {
  await sql.rows(
    `WITH RECURSIVE pairs AS (
       SELECT $1::uuid AS original, $2::uuid AS copy
       UNION ALL SELECT twins.* FROM pairs, LATERAL (
         SELECT original.id, copy.id FROM items copy JOIN items original USING (name_key)
         WHERE copy.parent_id = pairs.copy AND original.parent_id = pairs.original OFFSET 0) twins
     )
     INSERT INTO dead_properties SELECT copy, elements FROM pairs JOIN dead_properties ON item_id = original
     ON CONFLICT (item_id) DO UPDATE SET elements = CASE
       WHEN octet_length((dead_properties.elements || excluded.elements)::text) > $3 THEN dead_properties.elements
       ELSE dead_properties.elements || excluded.elements END`,
    [fromId, toId, MAX_BYTES],
  );
}

/** What clients store on an item for themselves, such as Windows' file attributes. */
@Injectable()
export class DeadProperties {
  constructor(private readonly writer: ItemWriter) {}

  /** All of the changes or none. */
  change(actor: Actor, id: string, changes: PropertyChanges, ifMatch?: IfMatch): Promise<void> {
    return this.writer.write(actor, async (change) => {
      const item = await change.take(id, 'write');
      requireEditable(item, actor, ifMatch);
      const stored = await change.sql.rows<{ elements: Record<string, string> }>(
        'SELECT elements FROM dead_properties WHERE item_id = $1',
        [id],
      );
      const before = stored.at(0)?.elements ?? {};
      if ([...changes].every(([name, xml]) => xml === (before[name] ?? null))) return;
      const kept = [...new Map([...Object.entries(before), ...changes])].filter(([, xml]) => xml !== null);
      const elements = JSON.stringify(Object.fromEntries(kept));
      if (Buffer.byteLength(elements) > MAX_BYTES) {
        throw new Problem('too-large', `An item's WebDAV properties may have at most ${MAX_BYTES} bytes together.`);
      }
      await change.sql.rows(
        'INSERT INTO dead_properties VALUES ($1, $2) ON CONFLICT (item_id) DO UPDATE SET elements = $2',
        [id, elements],
      );
      const details = { names: [...changes.keys()] };
      await change.update(item, {}, { action: 'webdav-properties.changed', details, unmodified: true });
    });
  }
}
