import { isDeepStrictEqual } from 'node:util';
import type { Sql } from '#libs/database';
import type { BlobStore } from '#libs/datastore';
import { SYSTEM } from '#libs/platform';
import { locate, pathIn } from '#libs/repository';
import type { Intent, IntentKind, Located, RepositoryHooks, StoredContent } from '#libs/repository';
import { NO_METADATA } from './metadata.js';
import { entryOf, stillLinked, type Entry } from './mirror.js';

const KINDS: IntentKind[] = [
  ...(['create', 'update', 'rename', 'move', 'trash', 'purge'] as const),
  ...(['properties.add', 'properties.set', 'properties.remove', 'note.add', 'note.change', 'note.remove'] as const),
];

type Draft = Omit<Intent, 'actor' | 'type'>;

function* metadataChanges({ wanted, applied }: Entry, item: Located): Generator<Draft> {
  const base = applied?.source.metadata ?? NO_METADATA;
  for (const group of Object.keys({ ...base.properties, ...wanted.properties })) {
    const [before, after] = [base.properties[group], wanted.properties[group]];
    const kind = before ? (after ? 'properties.set' : 'properties.remove') : 'properties.add';
    if (!isDeepStrictEqual(before, after))
      yield { kind, item, values: { group, properties: { ...(after ?? before) } } };
  }
  for (const noteId of new Set([...base.notes, ...wanted.notes].map(({ id }) => id))) {
    const [before, after] = [base, wanted].map(({ notes }) => notes.find(({ id }) => id === noteId)?.text);
    const kind = before ? (after ? 'note.change' : 'note.remove') : 'note.add';
    if (before !== after) yield { kind, item, values: { noteId, noteText: after ?? before } };
  }
}

/** Shows the before-hooks what is about to be done to a copy. They may refuse. What they amend is dropped: it is a copy. */
export class Review {
  constructor(
    private readonly hooks: RepositoryHooks,
    private readonly blobs: BlobStore,
    private readonly sql: Sql,
    private readonly folderId: string,
  ) {}

  async ofArrival(entry: Entry, contents: StoredContent[]): Promise<void> {
    if (!this.hooks.watches(...KINDS)) return;
    const { type, name, title, keywords } = entry.wanted;
    const item = await this.copyOf(entry);
    const destination = entry.parentId
      ? await this.copyOf(await entryOf(this.sql, entry.parentId))
      : await locate(this.sql, this.folderId);
    // Without its folder it is not written either, and comes here again.
    if (!destination) return;

    const described = { name, title, keywords, categories: item?.row.categories ?? [] };
    const place = { destination, path: pathIn(destination, name) };
    const files = contents.map(({ sha256, size, mimeType }) => ({ file: this.blobs.pathOf(sha256), size, mimeType }));
    const drafts: Draft[] = [];
    if (!item) {
      for (const file of files.length > 0 ? files : [{}])
        drafts.push({ kind: 'create', ...place, values: { ...described, ...file } });
    } else {
      const { source } = entry.applied!;
      if (name !== source.name) drafts.push({ kind: 'rename', item, values: described });
      if (entry.parentId !== source.parentId) drafts.push({ kind: 'move', item, ...place, values: described });
      for (const file of files) drafts.push({ kind: 'update', item, values: { ...described, ...file } });
      drafts.push(...metadataChanges(entry, item));
    }
    for (const draft of drafts)
      await this.hooks.review({ ...draft, actor: SYSTEM, type, values: structuredClone(draft.values) });
  }

  async ofRemoval(id: string): Promise<void> {
    if (!this.hooks.watches('trash', 'purge')) return;
    const entry = await entryOf(this.sql, id);
    const item = await this.copyOf(entry);
    const kind = entry?.removal === 'purge' ? 'purge' : 'trash';
    if (item) await this.hooks.review({ kind, actor: SYSTEM, type: item.row.type, item, values: {} });
  }

  private async copyOf(entry: Entry | undefined): Promise<Located | undefined> {
    return entry?.localId ? stillLinked(await locate(this.sql, entry.localId), this.folderId) : undefined;
  }
}
