import { randomUUID } from 'node:crypto';
import { readdir, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { syncFolder, unlessMissing } from '#libs/platform';
import { SHARDS, type BlobStore } from './blob-store.js';

interface SweepRules {
  graceSeconds: number;
  signal: AbortSignal;
  /** Those of the hashes that nothing needs. A first, cheap look. */
  unneeded: (hashes: string[]) => Promise<string[]>;
  /** The same, once every write that is under way has ended. */
  surelyUnneeded: (hashes: string[]) => Promise<string[]>;
}

const HASH = /^[0-9a-f]{64}$/;
/** An upload that is still arriving keeps touching its file, but may pause. */
const MIN_INCOMING_AGE_SECONDS = 3600;

async function untouchedFor(path: string, seconds: number): Promise<boolean> {
  const stats = await unlessMissing(stat(path));
  return stats !== undefined && stats.mtimeMs <= Date.now() - seconds * 1000;
}

/** Deletes or puts back what is in quarantine, whichever sweep left it there. Returns the hashes deleted. */
async function settleQuarantine(store: BlobStore, rules: SweepRules): Promise<string[]> {
  const held = (await readdir(store.quarantine))
    .map((name) => ({ path: join(store.quarantine, name), hash: name.split('.')[0] }))
    .filter(({ hash }) => HASH.test(hash));
  if (held.length === 0) return [];
  const doomed = new Set(await rules.surelyUnneeded(held.map(({ hash }) => hash)));
  for (const { path, hash } of held) {
    if (doomed.has(hash)) {
      await rm(path, { force: true });
    } else {
      await unlessMissing(rename(path, store.pathOf(hash)));
      await syncFolder(dirname(store.pathOf(hash)));
    }
  }
  return [...doomed];
}

/**
 * Deletes the files that nothing needs, and returns their hashes. A file is first moved aside and only then
 * checked for the last time. An upload of the same bytes either comes before that check, and the file is put
 * back, or brings its own copy. So a sweep may be frozen or killed at any point without losing anything.
 */
export async function sweep(store: BlobStore, rules: SweepRules): Promise<string[]> {
  for (const name of await readdir(store.incoming)) {
    const path = join(store.incoming, name);
    if (await untouchedFor(path, Math.max(rules.graceSeconds, MIN_INCOMING_AGE_SECONDS)))
      await rm(path, { force: true });
  }
  for (const shard of SHARDS) {
    rules.signal.throwIfAborted();
    const hashes = (await readdir(join(store.root, shard))).filter((name) => HASH.test(name));
    for (const hash of hashes.length > 0 ? await rules.unneeded(hashes) : []) {
      if (await untouchedFor(store.pathOf(hash), rules.graceSeconds)) {
        await unlessMissing(rename(store.pathOf(hash), join(store.quarantine, `${hash}.${randomUUID()}`)));
      }
    }
  }
  return settleQuarantine(store, rules);
}
