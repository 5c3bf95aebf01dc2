import { randomUUID } from 'node:crypto';
import { mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { Database, Installation } from '#libs/database';
import { Datastore } from '#libs/datastore';
import { SearchIndex } from '#libs/index-engine';
import { NodeIdentity } from '#libs/platform';
import { MAPPING_VERSION } from './index-document.js';

const stateShape = z.object({
  position: z.object({ seq: z.int(), ts: z.int() }),
  /** A request to re-index has been seen, and not yet met. */
  rebuildWanted: z.boolean(),
});

type IndexState = z.infer<typeof stateShape>;
export type SavedIndex = IndexState & { index: SearchIndex };

/** Sound, but of no use to this node. */
export class ForeignIndex extends Error {}

export const snapshotsFolderOf = ({ cacheFolder }: Datastore): string => join(cacheFolder, 'index-snapshots');

export async function loadIndex(folder: string, installation: Installation): Promise<SavedIndex> {
  const { index, meta } = await SearchIndex.load(folder);
  const state = stateShape
    .extend({ mapping: z.literal(MAPPING_VERSION), installation: z.literal(installation.id) })
    .safeParse(meta);
  if (state.success) return { index, position: state.data.position, rebuildWanted: state.data.rebuildWanted };
  index.close();
  throw new ForeignIndex('It was saved by another version, or for another database.');
}

/** The two places where an index is saved: the node's own disk, and the snapshot that new nodes start from. */
@Injectable()
export class IndexFiles {
  private readonly localFolder: string;
  private readonly snapshotsFolder: string;

  constructor(
    private readonly database: Database,
    private readonly installation: Installation,
    datastore: Datastore,
    node: NodeIdentity,
  ) {
    this.localFolder = join(node.home, 'index');
    this.snapshotsFolder = snapshotsFolderOf(datastore);
  }

  async loadLocal(): Promise<SavedIndex> {
    await mkdir(this.localFolder, { recursive: true });
    if ((await readdir(this.localFolder)).length === 0) throw new Error('None has been saved.');
    return loadIndex(this.localFolder, this.installation);
  }

  async loadSnapshot(): Promise<SavedIndex> {
    const newest = await this.newestSnapshot();
    if (!newest) throw new Error('No snapshot has been published.');
    return loadIndex(join(this.snapshotsFolder, newest.folder), this.installation);
  }

  /** Saves the index as it is at this call. */
  saveLocal(saved: SavedIndex, compact: boolean): Promise<void> {
    return this.save(this.localFolder, saved, compact);
  }

  /** Of the index as it is at this call. Only the holder of the lease gets to replace the one before. */
  async publishSnapshot(saved: SavedIndex, fence: number): Promise<void> {
    const folder = `${saved.position.seq}-${randomUUID()}`;
    await this.save(join(this.snapshotsFolder, folder), saved, true);
    const published = await this.database.rows(
      `WITH added AS (INSERT INTO index_snapshots SELECT $1, $2 WHERE holds_lease($3) RETURNING 1),
            older AS (DELETE FROM index_snapshots WHERE EXISTS (SELECT FROM added))
       SELECT FROM added`,
      [folder, saved.position.seq, fence],
    );
    const unwanted =
      published.length > 0 ? (await readdir(this.snapshotsFolder)).filter((f) => f !== folder) : [folder];
    for (const name of unwanted) await rm(join(this.snapshotsFolder, name), { recursive: true, force: true });
    if (published.length === 0) throw new Error('This node is no longer the master.');
  }

  async newestSnapshot(): Promise<{ folder: string; seq: number } | undefined> {
    const rows = await this.database.rows<{ folder: string; seq: number }>(
      'SELECT folder, seq FROM index_snapshots ORDER BY seq DESC LIMIT 1',
    );
    return rows.at(0);
  }

  private save(folder: string, { index, ...state }: SavedIndex, compact: boolean): Promise<void> {
    return index.save(folder, { ...state, mapping: MAPPING_VERSION, installation: this.installation.id }, { compact });
  }
}
