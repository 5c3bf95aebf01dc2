import { Problem } from '#libs/platform';
import { addVersion, destinationFor, locate, recordVersions } from '#libs/repository';
import { requireRoomFor, requireUnlocked } from '#libs/repository';
import type { ContentIntake, ItemAction, ItemTransaction, Located, StoredContent } from '#libs/repository';
import { queueWhere, settle, type Outcome } from './events.js';
import { differingFields, mergeMetadata, NO_METADATA, withinGroups, type Metadata } from './metadata.js';
import { entriesOf, isWithin, saveLinks, stillLinked, type Applied, type Entry } from './mirror.js';
import { Placement } from './placement.js';

const ACTIONS: Partial<Record<keyof Metadata, ItemAction>> = { properties: 'properties.set', notes: 'note.changed' };

/** An item with open events, once the bytes that they bring are in the datastore. */
export interface Prepared {
  id: string;
  /** The oldest first. */
  contents: StoredContent[];
  conflicts: string[];
}

interface Work extends Prepared {
  entry: Entry;
  /** The source's, less the property groups that are not defined here. */
  metadata: Metadata;
}

interface Written {
  copy: Located;
  place: Pick<Applied, 'parentId' | 'name'>;
  edited: boolean;
}

const placeOf = ({ row }: Located): Written['place'] => ({ parentId: row.parentId!, name: row.name });

/** Makes copies equal to the source's items, keeping what was changed here. It lives for one transaction. */
export class CopyWriter {
  private readonly placement: Placement;
  private readonly firstVersions: Located[] = [];

  constructor(
    private readonly change: ItemTransaction,
    private readonly intake: ContentIntake,
    private readonly folderId: string,
    private readonly definedGroups: Set<string>,
  ) {
    this.placement = new Placement(change, folderId);
  }

  /** The copies, their links and their events' states change together. */
  async write(batch: Prepared[]): Promise<void> {
    const { sql } = this.change;
    const entries = await entriesOf(
      sql,
      batch.map(({ id }) => id),
    );
    const links: Parameters<typeof saveLinks>[1] = [];
    const outcomes: Outcome[] = [];
    for (const { id, contents, conflicts } of batch) {
      const entry = entries.get(id)!;
      const found = await this.takeCopy(entry);
      const base = found ? entry.applied!.source.metadata : NO_METADATA;
      const { known: metadata, lacking } = withinGroups(entry.wanted, base, this.definedGroups);
      const work = { id, contents, conflicts: [...conflicts], entry, metadata };
      for (const content of contents) await this.intake.confirm(content);
      const { copy, place, edited } = await (found ? this.update(found, work) : this.create(work));

      const { parentId, name, content } = entry.wanted;
      const source = { parentId, name, sha256: content?.sha256 ?? null, metadata };
      links.push({ id, localId: copy.id, applied: { source, ...place, version: copy.row.version, edited } });
      const error = lacking.length > 0 ? `The property group ${lacking.join(', ')} is not defined here.` : undefined;
      outcomes.push({ itemId: id, error, conflicts: work.conflicts });
    }
    await this.recordFirstVersions();
    await saveLinks(sql, links);
    await settle(sql, outcomes);
  }

  private async takeCopy({ localId }: Entry): Promise<Located | undefined> {
    if (!localId) return undefined;
    await this.change.hold(localId);
    return stillLinked(await locate(this.change.sql, localId), this.folderId);
  }

  private async create(work: Work): Promise<Written> {
    const { entry, contents, metadata, conflicts } = work;
    const { type, content } = entry.wanted;
    if (content && contents.length === 0) throw new Problem('conflict', 'The copy was removed while it was updated.');
    const parent = await this.placement.parentFor(entry);
    requireRoomFor(parent, type);
    const { name, conflict, twin } = await this.placement.nameFor(entry, parent.id);
    if (conflict) conflicts.push(conflict);
    if (entry.applied) {
      if (!entry.applied.removed) conflicts.push('The copy had been purged or moved away here, and was made again.');
      await queueWhere(this.change.sql, 'sync', 'parent_id = $2 AND removal IS NULL', [entry.id]);
    }
    if (twin) return { copy: await this.describe(twin, NO_METADATA, work), place: placeOf(twin), edited: true };

    const [first, ...later] = contents;
    let copy = this.change.draft(parent, {
      name,
      ...metadata,
      ...(content ? { ...first, version: this.change.firstVersion } : { type }),
    });
    await this.change.insert([copy]);
    if (content) this.firstVersions.push(copy);
    if (later.length > 0) await this.recordFirstVersions();
    for (const next of later) copy = await addVersion(this.change, copy, next);
    return { copy, place: placeOf(copy), edited: false };
  }

  private async update(found: Located, work: Work): Promise<Written> {
    const applied = work.entry.applied!;
    const { version, sha256 } = found.row;
    const edited =
      applied.edited || version !== applied.version || differingFields(found.row, applied.source.metadata).length > 0;
    const moved = await this.move(found, work);
    let copy = await this.describe(moved.copy, applied.source.metadata, work);
    for (const content of work.contents) {
      requireUnlocked(copy, this.change.actor);
      if (content.sha256 !== copy.row.sha256) copy = await addVersion(this.change, copy, content);
    }
    if (sha256 !== applied.source.sha256 && sha256 !== copy.row.sha256) {
      work.conflicts.push(`Both sides changed the content. What was saved here is version ${version} in the history.`);
    }
    return { copy, place: moved.place, edited };
  }

  /** A name or a folder that was chosen here stays, until the source changes that too. */
  private async move(copy: Located, { entry, conflicts }: Work): Promise<Omit<Written, 'edited'>> {
    const { wanted } = entry;
    const applied = entry.applied!;
    const trashed = !isWithin(copy, this.folderId);
    const [movedHere, renamedHere] = [copy.row.parentId !== applied.parentId, copy.row.name !== applied.name];
    const moves = trashed || wanted.parentId !== applied.source.parentId || Boolean(applied.removed);
    const renames = moves || wanted.name !== applied.source.name || !renamedHere;
    if (!renames) return { copy, place: { parentId: applied.parentId, name: applied.name } };

    const parentId = moves ? (await this.placement.parentFor(entry)).id : copy.row.parentId!;
    const { name, conflict } = await this.placement.nameFor(entry, parentId, copy);
    const place = { parentId: moves ? parentId : applied.parentId, name };
    if (parentId === copy.row.parentId && name === copy.row.name) return { copy, place };

    requireUnlocked(copy, this.change.actor);
    if (conflict) conflicts.push(conflict);
    if (!applied.removed && trashed)
      conflicts.push('The copy had been deleted here, and was restored for a change of the source.');
    else if (!applied.removed && (renamedHere || (moves && movedHere))) {
      conflicts.push(`The source's name and place replaced those given here: ${copy.label}.`);
    }
    const into = parentId === copy.row.parentId ? undefined : await destinationFor(this.change, copy, parentId);
    const action = trashed ? 'item.restored' : into ? 'item.moved' : 'item.renamed';
    const placed = await this.change.update(
      copy,
      { name, trashed: null },
      { action, into, details: { from: copy.label } },
    );
    if (trashed && copy.isContainer) await this.queueLeftovers(placed);
    return { copy: placed, place };
  }

  /** A folder comes out of the trash with all that it held, some of which the source's no longer has. */
  private async queueLeftovers(folder: Located): Promise<void> {
    const below = `WITH RECURSIVE below AS (
      SELECT $2::uuid AS id UNION ALL SELECT items.id FROM below JOIN items ON items.parent_id = below.id
    ) SELECT id FROM below`;
    await queueWhere(this.change.sql, 'delete', `removal IS NOT NULL AND local_id IN (${below})`, [folder.id]);
  }

  private async describe(copy: Located, base: Metadata, { metadata, conflicts }: Work): Promise<Located> {
    const { merged, conflicts: overruled } = mergeMetadata(base, copy.row, metadata);
    const fields = differingFields(copy.row, merged);
    if (fields.length === 0) return copy;
    requireUnlocked(copy, this.change.actor);
    conflicts.push(...overruled);
    const action = (fields.length === 1 && ACTIONS[fields[0]]) || 'item.updated';
    return this.change.update(copy, merged, { action, details: { fields } });
  }

  private async recordFirstVersions(): Promise<void> {
    if (this.firstVersions.length > 0) await recordVersions(this.change, this.firstVersions.splice(0));
  }
}
