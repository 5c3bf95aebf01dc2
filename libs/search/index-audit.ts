import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Installation, type Database } from '#libs/database';
import type { Datastore } from '#libs/datastore';
import { SearchIndex } from '#libs/index-engine';
import { ChangeLog, type Position } from '#libs/journal';
import { errorMessage } from '#libs/platform';
import { Texts } from '#libs/repository';
import { ForeignIndex, loadIndex, snapshotsFolderOf, type SavedIndex } from './index-files.js';
import { Indexer } from './indexer.js';
import type { IndexReport } from './node-index.js';
import { Diverged, Replica } from './replica.js';

const DIGEST_PATIENCE_MS = 300_000;
const LOAD_TRIES = 3;
const NEVER = new AbortController().signal;

export type IndexFinding = { index: string } & (
  | { state: 'sound' }
  | { state: 'unchecked' | 'damaged'; reason: string }
  /** Only a saved index can tell which items differ. */
  | { state: 'differs'; items?: { id: string; fault: 'lacks' | 'surplus' | 'stale' }[] }
);

async function itemHashes(index: SearchIndex): Promise<Map<string, string>> {
  const hashes = new Map<string, string>();
  await index.digest((id, hash) => hashes.set(id, hash.toString('base64', 0, 12)));
  return hashes;
}

/** Compares indexes with one that is built from the database. Both follow the log to the same change, so writes may go on. */
class IndexAudit {
  private readonly log: ChangeLog;
  private readonly indexer: Indexer;

  constructor(
    private readonly database: Database,
    private readonly datastore: Datastore,
  ) {
    this.log = new ChangeLog(database);
    this.indexer = new Indexer(database, datastore, new Texts(datastore));
  }

  async *findings(folders: string[], onItem: (done: number) => void): AsyncGenerator<IndexFinding> {
    const reference = this.follower(new SearchIndex(), await this.log.head());
    try {
      await this.indexer.fill(reference.index, NEVER, onItem);
      yield* await this.ofRunningNodes(reference);
      for (const folder of folders) yield await this.ofFolder(`the index in ${folder}`, folder, reference);
      for (const { folder } of await this.database.rows<{ folder: string }>('SELECT folder FROM index_snapshots')) {
        const path = join(snapshotsFolderOf(this.datastore), folder);
        yield await this.ofFolder(`the snapshot in ${path}`, path, reference);
      }
    } finally {
      reference.index.close();
    }
  }

  private follower(index: SearchIndex, position: Position): Replica {
    return new Replica(index, position, this.log, (change) => this.indexer.apply(index, change));
  }

  private liveNodes(): Promise<{ name: string; report: Partial<IndexReport> }[]> {
    return this.database.rows('SELECT name, report FROM live_nodes ORDER BY name');
  }

  /** Asks through the log for their digests, which come back with their heartbeats. */
  private async ofRunningNodes(reference: Replica): Promise<IndexFinding[]> {
    if ((await this.liveNodes()).length === 0) return [];
    const [asked] = await this.database.rows<Position>(
      `SELECT first_seq AS seq, first_ts AS ts FROM append_changes('verify', '[{"kind": "compare-indexes", "data": {}}]')`,
    );
    await reference.reach(asked, NEVER);
    const digest = await reference.index.digest();
    const deadline = Date.now() + DIGEST_PATIENCE_MS;
    // A node that became ready only after that change never takes the digest.
    const awaited = new Set((await this.liveNodes()).filter(({ report }) => report.ready).map(({ name }) => name));
    for (; ; await sleep(200)) {
      const nodes = await this.liveNodes();
      const late = nodes.some(({ name, report }) => awaited.has(name) && (report.comparison?.asOf ?? 0) < asked.seq);
      if (late && Date.now() < deadline) continue;
      return nodes.map(({ name, report: { comparison } }) => {
        const index = `the index of the running node ${name}`;
        if (comparison?.asOf !== asked.seq) return { index, state: 'unchecked', reason: 'The node gave no digest.' };
        return { index, state: comparison.digest === digest ? 'sound' : 'differs' };
      });
    }
  }

  private async ofFolder(index: string, folder: string, reference: Replica): Promise<IndexFinding> {
    let saved: SavedIndex | undefined;
    try {
      saved = await this.load(folder);
    } catch (error) {
      return { index, state: error instanceof ForeignIndex ? 'unchecked' : 'damaged', reason: errorMessage(error) };
    }
    if (!saved) return { index, state: 'unchecked', reason: 'None is saved there.' };
    try {
      const replica = this.follower(saved.index, saved.position);
      const head = await replica.head();
      await Promise.all([replica.reach(head, NEVER), reference.reach(head, NEVER)]);
      const [found, wanted] = [await itemHashes(saved.index), await itemHashes(reference.index)];
      const items = [...new Set([...wanted.keys(), ...found.keys()])]
        .filter((id) => found.get(id) !== wanted.get(id))
        .map((id) => ({ id, fault: !found.has(id) ? 'lacks' : wanted.has(id) ? 'stale' : 'surplus' }) as const);
      return items.length > 0 ? { index, state: 'differs', items } : { index, state: 'sound' };
    } catch (error) {
      if (error instanceof Diverged) return { index, state: 'unchecked', reason: error.message };
      throw error;
    } finally {
      saved.index.close();
    }
  }

  /** A running node may replace the files while they are read. */
  private async load(folder: string, triesLeft = LOAD_TRIES): Promise<SavedIndex | undefined> {
    if (!existsSync(join(folder, 'manifest'))) return undefined;
    try {
      return await loadIndex(folder, await Installation.load(this.database));
    } catch (error) {
      if (triesLeft === 1 || error instanceof ForeignIndex) throw error;
      return this.load(folder, triesLeft - 1);
    }
  }
}

/** Of the running nodes' indexes, those saved in `folders`, and the snapshot. */
export const auditIndexes = (
  database: Database,
  datastore: Datastore,
  folders: string[],
  onItem: (done: number) => void,
): AsyncGenerator<IndexFinding> => new IndexAudit(database, datastore).findings(folders, onItem);
