import { randomUUID } from 'node:crypto';
import type { Sql } from '#libs/database';
import type { Transaction } from '#libs/journal';
import { batches, nameKey, type Actor } from '#libs/platform';
import { ItemRow, type Place } from './entities.js';
import { requireOpen } from './guards.js';
import type { ItemAction, ItemEvent, ItemPut, ItemsPurged, RepositoryHooks, VersionQuestion } from './hooks.js';
import { Located, notFound } from './located.js';
import type { Right } from './permissions.js';
import { isId, locate, SUBTREE } from './queries.js';

const BATCH = 1000;

type NewItem = Pick<ItemRow, 'type' | 'name'> & Partial<ItemRow>;

export interface Revision {
  action: ItemAction;
  /** For the audit trail. */
  details?: object;
  /** The new parent, if the item moves. */
  into?: Located;
  /** Not a person's change: revision, date and author stay, and the audit trail is silent. */
  derived?: boolean;
  /** A person's change after which date and author stay. */
  unmodified?: boolean;
}

const columns = new Map<string, string>();

function byColumn(row: ItemRow): Record<string, unknown> {
  const values: Record<string, unknown> = {};
  for (const [field, value] of Object.entries(row)) {
    if (!columns.has(field)) columns.set(field, field.replace(/[A-Z]/g, '_$&').toLowerCase());
    values[columns.get(field)!] = value;
  }
  return values;
}

/** Ends a transaction that needs the answer of a plugin. It is begun again once that is there. */
export class OpenQuestion extends Error {
  constructor(
    readonly key: string,
    readonly answer: () => Promise<string>,
  ) {
    super('The write is waiting for a plugin.');
  }
}

/** The only code that writes item rows. Each write brings its log entry, its audit entry and its jobs. */
export class ItemTransaction {
  readonly sql: Sql;
  readonly now = new Date();

  constructor(
    private readonly transaction: Transaction,
    private readonly hooks: RepositoryHooks,
    private readonly answers: ReadonlyMap<string, string>,
    readonly actor: Actor = transaction.actor,
  ) {
    this.sql = transaction.sql;
  }

  /** The same transaction, for what another actor does in it. */
  as(actor: Actor): ItemTransaction {
    return new ItemTransaction(this.transaction, this.hooks, this.answers, actor);
  }

  get firstVersion(): string {
    return this.hooks.numbering.first();
  }

  versionAfter(question: VersionQuestion): string {
    const answer = this.hooks.numbering.next(question, this.actor);
    if (typeof answer === 'string') return answer;
    const key = JSON.stringify(question);
    const known = this.answers.get(key);
    if (known === undefined) throw new OpenQuestion(key, answer);
    return known;
  }

  async read(id: string, right: Right): Promise<Located> {
    const item = await locate(this.sql, id);
    if (!item) throw notFound(id);
    return item.require(this.actor, right);
  }

  /** Keeps other writers from the row until the commit. Read it afterwards, so that its ancestors are as fresh as it is. */
  async hold(id: string): Promise<void> {
    if (isId(id)) await this.sql.rows('SELECT FROM items WHERE id = $1 FOR NO KEY UPDATE', [id]);
  }

  async take(id: string, right: Right): Promise<Located> {
    await this.hold(id);
    return this.read(id, right);
  }

  /** An item that is not stored yet. */
  draft(parent: Located | null, fields: NewItem): Located {
    const row: ItemRow = {
      // Not in spread groups, which make each draft several times dearer.
      root: null,
      title: null,
      description: null,
      keywords: [],
      categories: [],
      properties: {},
      notes: [],
      subscribers: [],
      mail: null,
      permissions: null,
      lock: null,
      trashed: null,
      version: null,
      sha256: null,
      size: null,
      mimeType: null,
      extractionState: null,
      extractionReason: null,
      textSha256: null,
      createdAt: this.now,
      createdBy: this.actor.name,
      modifiedAt: this.now,
      modifiedBy: this.actor.name,
      id: randomUUID(),
      ...fields,
      parentId: parent?.id ?? null,
      nameKey: nameKey(fields.name),
      revision: 1,
    };
    return new Located(row, parent?.lineage ?? []);
  }

  /** Stores drafts, parents first. Unless the change is `derived`, the first one is what the actor made. */
  async insert(drafts: Located[], revision: Revision = { action: 'item.created' }): Promise<void> {
    if (!revision.derived && drafts.length > 0) requireOpen(drafts[0].ancestors, this.actor);
    await this.insertRows(drafts);
    drafts.forEach((item, n) => {
      const awaitsText = item.row.extractionState === 'pending';
      this.record(item, revision, { incidental: n > 0 || Boolean(revision.derived), awaitsText });
    });
  }

  /** Stores drafts of which none only came along with another. Each is this actor's, unless it is `by` another. */
  async insertEach(drafts: Located[], revisionOf: (draft: Located) => Revision & { by?: Actor }): Promise<void> {
    const made = drafts.map((item) => {
      const revision = revisionOf(item);
      return { item, revision, change: revision.by ? this.as(revision.by) : this };
    });
    for (const { item, change } of made) requireOpen(item.ancestors, change.actor);
    await this.insertRows(drafts);
    for (const { item, revision, change } of made) {
      change.record(item, revision, { incidental: false, awaitsText: item.row.extractionState === 'pending' });
    }
  }

  async update(before: Located, changes: Partial<ItemRow>, revision: Revision): Promise<Located> {
    const { into, derived, unmodified } = revision;
    if (!derived && (into || (changes.name ?? before.row.name) !== before.row.name)) {
      for (const lineage of [before.ancestors, into?.lineage ?? []]) requireOpen(lineage, this.actor);
    }
    const patch: Partial<ItemRow> = {
      ...changes,
      ...(changes.name !== undefined && { nameKey: nameKey(changes.name) }),
      ...(into && { parentId: into.id }),
      ...(!derived && { revision: before.row.revision + 1 }),
      ...(!derived && !unmodified && { modifiedAt: this.now, modifiedBy: this.actor.name }),
    };
    await this.sql.entities((manager) => manager.update(ItemRow, { id: before.id }, patch));
    const { textSha256, sha256 } = before.row;
    if (textSha256 && textSha256 !== sha256 && patch.textSha256 !== undefined && patch.textSha256 !== textSha256) {
      await this.sql.rows(
        `INSERT INTO released_blobs VALUES ($1, now()) ON CONFLICT (sha256) DO UPDATE SET at = now()`,
        [textSha256],
      );
    }
    const after = new Located({ ...before.row, ...patch }, into?.lineage ?? before.ancestors);
    const traits = {
      incidental: Boolean(derived),
      awaitsText: changes.extractionState === 'pending' && revision.action !== 'extraction.recorded',
      formerAncestors: into && before.ancestors,
      before,
    };
    this.record(after, revision, traits, into || changes.permissions !== undefined ? before.place : undefined);
    return after;
  }

  /** Deletes the item and all below it for good. Returns the ids of the folders among them. */
  async purge(item: Located, { derived = false } = {}): Promise<string[]> {
    if (!derived) requireOpen(item.ancestors, this.actor);
    let from = derived ? undefined : await this.placeOutsideTrash(item);
    const gone = await this.sql.rows<Pick<ItemRow, 'id' | 'type'>>(
      `${SUBTREE}, released AS (
         INSERT INTO released_blobs SELECT hash, now() FROM (
           SELECT sha256 AS hash FROM versions JOIN subtree ON item_id = subtree.id
           UNION SELECT text_sha256 FROM items JOIN subtree USING (id) WHERE text_sha256 IS NOT NULL
         ) hashes ORDER BY hash ON CONFLICT (sha256) DO UPDATE SET at = now()
       ) DELETE FROM items WHERE id IN (SELECT id FROM subtree) RETURNING id, type`,
      [item.id],
    );
    for (const ids of batches(
      gone.map(({ id }) => id),
      BATCH,
    )) {
      this.transaction.log('item.purged', { ids, from } satisfies ItemsPurged);
      from = undefined;
    }
    const revision: Revision = { action: 'item.purged', details: { items: gone.length } };
    this.announce(item, revision, { incidental: derived, awaitsText: false });
    return gone.filter(({ type }) => type === 'folder').map(({ id }) => id);
  }

  enqueue(job: string, payload: object): void {
    this.transaction.enqueue(job, payload);
  }

  /** One prepared statement for any number of rows, which TypeORM would have to build and PostgreSQL to plan. */
  private async insertRows(drafts: Located[]): Promise<void> {
    for (const batch of batches(drafts, BATCH)) {
      await this.sql.rows('INSERT INTO items SELECT * FROM json_populate_recordset(NULL::items, $1)', [
        JSON.stringify(batch.map(({ row }) => byColumn(row))),
      ]);
    }
  }

  private async placeOutsideTrash({ place, root }: Located): Promise<Place> {
    if (root.space !== 'trash' || place.length < 2) return place;
    const deleted = await locate(this.sql, place.at(-2)!.id);
    return [...place.slice(0, -2), ...(deleted?.row.trashed?.place ?? [])];
  }

  private record(
    item: Located,
    revision: Revision,
    traits: Omit<ItemEvent, 'action' | 'actor' | 'item'>,
    from?: Place,
  ): void {
    this.transaction.log('item.put', { action: revision.action, item: item.row, from } satisfies ItemPut);
    this.announce(item, revision, traits);
  }

  private announce(
    item: Located,
    { action, details }: Revision,
    traits: Omit<ItemEvent, 'action' | 'actor' | 'item'>,
  ): void {
    if (!traits.incidental)
      this.transaction.audit(action, { itemId: item.id, subject: item.label, details }, this.actor);
    for (const { job, payload } of this.hooks.jobsFor({ action, actor: this.actor, item, details, ...traits })) {
      this.transaction.enqueue(job, payload);
    }
  }
}
