import pLimit from 'p-limit';
import { batches, errorMessage, log, Problem, type ProblemCode } from '#libs/platform';
import { locateWhere, type ContentIntake } from '#libs/repository';
import type { Content } from '../protocol.js';
import { removeCopy } from './copy-remover.js';
import { CopyWriter, type Prepared } from './copy-writer.js';
import type { Downloads } from './downloads.js';
import { holdUp, openContents, queueWhere, Waiting } from './events.js';
import { entriesOf, hasNewPlace, stillLinked, type Entry } from './mirror.js';
import type { Review } from './review.js';
import type { Run } from './run.js';
import { RunSuperseded } from './run-lock.js';
import { SourceFailure } from './source-client.js';

const ENTRIES_AT_ONCE = 1000;
const PARALLEL_DOWNLOADS = 8;
const PARALLEL_BATCHES = 3;
const BATCH_ITEMS = 40;
const BATCH_BYTES = 8 * 2 ** 20;
/** These would befall every other item too. */
const OUTAGES = new Set<ProblemCode>(['database-unavailable', 'datastore-unavailable']);

interface ApplyTools {
  downloads: Downloads;
  intake: ContentIntake;
  review: Review;
  definedGroups: Set<string>;
  openTrash(): Promise<string>;
}

/** Small files share a transaction. A large one keeps nobody waiting for its transfer. */
function* writeBatches(entries: Entry[]): Generator<Entry[]> {
  const batch: Entry[] = [];
  let bytes = 0;
  for (const entry of entries) {
    const size = entry.wanted.content?.size ?? 0;
    if (batch.length === BATCH_ITEMS || (batch.length > 0 && bytes + size > BATCH_BYTES)) {
      yield batch.splice(0);
      bytes = 0;
    }
    batch.push(entry);
    bytes += size;
  }
  if (batch.length > 0) yield batch;
}

/** Like `Promise.all`, but nothing is still running when it throws. */
async function allEnded<T>(work: Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(work);
  return Promise.all(work);
}

/**
 * Phase 2 of a run: brings each item that has pending events to its state in the mirror. Folders come before what
 * they hold, and removals last, when all that stays has moved out of them.
 */
export class Apply {
  private readonly downloading = pLimit(PARALLEL_DOWNLOADS);
  private readonly writing = pLimit(PARALLEL_BATCHES);
  private outage?: Error;

  constructor(
    private readonly run: Run,
    private readonly tools: ApplyTools,
  ) {}

  /** Applying can queue more: a folder that was deleted here has to come back before its new item. */
  async all(): Promise<void> {
    for (let seen = 0; ;) {
      const [{ newest }] = await this.run.sql.rows<{ newest: number }>(
        `SELECT coalesce(max(id), 0) AS newest FROM replication_events WHERE state = 'PENDING'`,
      );
      if (newest <= seen) break;
      seen = newest;
      for (const level of await this.pendingByDepth()) await this.writeLevel(level);
    }
    await this.removeAll();
  }

  private async pendingByDepth(): Promise<string[][]> {
    const rows = await this.run.sql.rows<{ id: string; depth: number }>(
      `WITH RECURSIVE up AS (
         SELECT id, parent_id AS above, 0 AS depth FROM replication_items
         WHERE removal IS NULL AND id IN (SELECT item_id FROM replication_events WHERE state = 'PENDING')
         UNION ALL SELECT up.id, (SELECT parent_id FROM replication_items WHERE id = above), depth + 1 FROM up
         WHERE above IS NOT NULL AND depth < 100
       ) SELECT id, max(depth) AS depth FROM up JOIN replication_items USING (id) GROUP BY id, parent_id ORDER BY parent_id`,
    );
    const levels: string[][] = [];
    for (const { id, depth } of rows) (levels[depth] ??= []).push(id);
    return levels.filter(Boolean);
  }

  private async writeLevel(ids: string[]): Promise<void> {
    for (const some of batches(ids, ENTRIES_AT_ONCE)) {
      const entries = await entriesOf(this.run.sql, some);
      const independent: Entry[] = [];
      for (const entry of some.map((id) => entries.get(id)!)) {
        // What may move goes one at a time: it can take another's name, and a folder needs the tree to itself.
        const isFolder = !entry.wanted.content;
        if (entry.localId && (isFolder || hasNewPlace(entry))) await this.writeBatch([entry], isFolder);
        else independent.push(entry);
      }
      await allEnded([...writeBatches(independent)].map((batch) => this.writing(() => this.writeBatch(batch))));
    }
  }

  private async writeBatch(entries: Entry[], alone = false): Promise<void> {
    const { sql, folderId } = this.run;
    const arriving = await openContents(
      sql,
      entries.map(({ id }) => id),
    );
    const localIds = entries.flatMap(({ localId }) => localId ?? []);
    const copies = localIds.length > 0 ? await locateWhere(sql, 'WHERE id = ANY ($1)', [localIds]) : [];
    const linked = new Set(copies.flatMap((copy) => stillLinked(copy, folderId)?.id ?? []));
    const prepared = await allEnded(
      entries.map((entry) => {
        const held = entry.localId && linked.has(entry.localId) ? entry.applied!.source.sha256 : null;
        return this.downloading(() =>
          this.attempt(entry.id, async () => {
            const ready = await this.prepare(entry, arriving.get(entry.id) ?? [], held);
            await this.tools.review.ofArrival(entry, ready.contents);
            return ready;
          }),
        );
      }),
    );

    const { intake, definedGroups } = this.tools;
    const write = (batch: Prepared[]): Promise<void> =>
      this.run.write((change) => new CopyWriter(change, intake, folderId, definedGroups).write(batch), { alone });
    const ready = prepared.filter((each) => each !== undefined);
    // If the batch fails, its items are tried one by one, which shows the one at fault.
    if (
      ready.length > 1 &&
      (await write(ready).then(
        () => true,
        () => false,
      ))
    )
      return;
    for (const each of ready) await this.attempt(each.id, () => write([each]));
  }

  /** `held` is the hash of the source's bytes that the copy already has. */
  private async prepare({ id, wanted }: Entry, arriving: Content[], held: string | null): Promise<Prepared> {
    const prepared: Prepared = { id, contents: [], conflicts: [] };
    if (!wanted.content) return prepared;
    for (const content of [...arriving, wanted.content]) {
      if (content.sha256 === (prepared.contents.at(-1)?.sha256 ?? held)) continue;
      try {
        prepared.contents.push(await this.tools.downloads.get(wanted, content));
      } catch (error) {
        // A former version that cannot be had must not keep the current one out for ever.
        const lost =
          error instanceof SourceFailure
            ? error.answered === 404 || error.answered === 500
            : error instanceof Problem && error.code === 'too-large';
        if (!lost || content.sha256 === wanted.content.sha256) throw error;
        prepared.conflicts.push(`A former version was left out. ${errorMessage(error)}`);
      }
    }
    return prepared;
  }

  private async removeAll(): Promise<void> {
    const removals = await this.run.sql.rows<{ id: string; isFolder: boolean }>(
      `SELECT item_id AS id, bool_or(wanted->>'content' IS NULL) AS is_folder
       FROM replication_events event LEFT JOIN replication_items entry ON entry.id = item_id
       WHERE state = 'PENDING' AND (entry.id IS NULL OR removal IS NOT NULL) GROUP BY item_id ORDER BY max(event.id)`,
    );
    if (removals.length === 0) return;
    const where = { folderId: this.run.folderId, trashId: await this.tools.openTrash() };
    const done = new Set<string>();
    for (const { id, isFolder } of removals) {
      if (done.has(id)) continue;
      const ids = await this.attempt(id, async () => {
        await this.tools.review.ofRemoval(id);
        return this.run.write((change) => removeCopy(change, id, where), { alone: isFolder });
      });
      for (const each of ids ?? []) done.add(each);
    }
  }

  /** Records a failure with the item's events and goes on, unless the whole run has to end. */
  private async attempt<T>(itemId: string, work: () => Promise<T>): Promise<T | undefined> {
    if (this.outage) throw this.outage;
    try {
      this.run.signal.throwIfAborted();
      return await work();
    } catch (error) {
      await this.recordFailure(itemId, error).catch((outage: Error) => {
        throw (this.outage ??= outage);
      });
      return undefined;
    }
  }

  private async recordFailure(itemId: string, error: unknown): Promise<void> {
    this.run.signal.throwIfAborted();
    if (error instanceof RunSuperseded || (error instanceof Problem && OUTAGES.has(error.code))) throw error;
    // Throws if the source itself is gone, and not only this file.
    if (error instanceof SourceFailure) await this.run.source.describe();
    if (!(error instanceof Problem || error instanceof Waiting))
      log.error({ err: error, itemId }, 'An item was not replicated');
    await this.run.write(async ({ sql }) => {
      await holdUp(sql, itemId, error instanceof Waiting ? 'PENDING' : 'ERROR', errorMessage(error));
      if (error instanceof Waiting) await queueWhere(sql, 'sync', 'id = $2 AND removal IS NULL', [error.itemId]);
    });
  }
}
