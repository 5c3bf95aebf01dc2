import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Catalogue } from '../catalogue.js';
import { merge } from '../segments/merge.js';
import { Segment, type SegmentView } from '../segments/segment.js';
import { Pacer } from '../support/slices.js';
import { MANIFEST, readManifest, type SavedSegment, writeManifest } from './manifest.js';
import { readSections, writeSections } from './section-file.js';
import { decodeSegment, encodeSegment } from './segment-codec.js';

const OWN_FILE = /^[0-9a-f-]{36}\.(segment|manifest)$/;

interface Snapshot {
  views: readonly SegmentView[];
  meta: unknown;
  compact: boolean;
}

/** The segments that the folder holds already, by their own ids and by those of their origins. */
async function reusableIn(dir: string): Promise<Map<string, SavedSegment>> {
  const reusable = new Map<string, SavedSegment>();
  const manifest = await readManifest(dir).catch(() => undefined);
  for (const saved of manifest?.segments ?? []) {
    const found = await stat(join(dir, saved.file)).catch(() => undefined);
    if (found?.size !== saved.bytes) continue;
    reusable.set(saved.id, saved);
    if (saved.origin) reusable.set(saved.origin.id, saved);
  }
  return reusable;
}

/** The id of the segment that is left without the deleted documents. */
function compactedId({ segment, deleted }: SegmentView): string {
  return createHash('sha256').update(`${segment.id} ${deleted.join()}`).digest('hex');
}

/** The view's deleted documents that the file still holds, by their numbers there. */
function deletedIn({ id, origin }: SavedSegment, { segment, deleted }: SegmentView): readonly number[] {
  if (id === segment.id || !origin) return deleted;
  const dropped = new Set(origin.dropped);
  let skipped = 0;
  return deleted
    .toSorted((a, b) => a - b)
    .flatMap((doc) => {
      if (!dropped.has(doc)) return doc - skipped;
      skipped++;
      return [];
    });
}

export async function saveFolder(dir: string, snapshot: Snapshot, catalogue: Catalogue): Promise<void> {
  await mkdir(dir, { recursive: true });
  const reusable = await reusableIn(dir);
  const pacer = new Pacer();
  const segments: SavedSegment[] = [];
  const written: string[] = [];
  try {
    for (const view of snapshot.views) {
      if (view.deleted.length === view.segment.size) continue;
      const compacting = snapshot.compact && view.deleted.length > 0;
      const id = compacting ? compactedId(view) : view.segment.id;
      // A compacted file stands in for its origin, or the next save would bring back what it had left out.
      let saved = reusable.get(id);
      if (!saved) {
        const { data } = compacting ? await pacer.run(merge([view])) : view.segment;
        const file = `${randomUUID()}.segment`;
        written.push(file);
        const sections = await pacer.run(encodeSegment(data, catalogue));
        const origin = compacting ? { id: view.segment.id, dropped: view.deleted } : undefined;
        saved = { id, file, origin, deleted: [], ...(await writeSections(join(dir, file), sections)) };
      }
      segments.push({ ...saved, deleted: deletedIn(saved, view) });
    }
  } catch (error) {
    // On a full disk, what was written would otherwise keep it full.
    await Promise.allSettled(written.map((file) => rm(join(dir, file), { force: true })));
    throw error;
  }
  await writeManifest(dir, { meta: snapshot.meta, segments }, `${randomUUID()}.manifest`);
  const kept = new Set(segments.map(({ file }) => file));
  for (const file of await readdir(dir)) {
    if (OWN_FILE.test(file) && !kept.has(file)) await rm(join(dir, file), { force: true });
  }
}

async function reading<Result>(path: string, action: () => Promise<Result>): Promise<Result> {
  try {
    return await action();
  } catch (cause) {
    throw new Error(`The index file ${path} cannot be used: ${(cause as Error).message}`, { cause });
  }
}

export async function loadFolder(dir: string, catalogue: Catalogue): Promise<{ segments: Segment[]; meta: unknown }> {
  const manifest = await reading(join(dir, MANIFEST), () => readManifest(dir));
  const pacer = new Pacer();
  const segments: Segment[] = [];
  for (const saved of manifest.segments) {
    const path = join(dir, saved.file);
    const data = await reading(path, async () => pacer.run(decodeSegment(await readSections(path, saved), catalogue)));
    const segment = new Segment(data, saved.id);
    for (const doc of saved.deleted) segment.delete(doc);
    segments.push(segment);
  }
  return { segments, meta: manifest.meta };
}
