import { getOrAdd } from '../support/arrays.js';
import { MAX_SEGMENT_DOCS, type Segment } from './segment.js';

/** How many segments of a similar size are merged into one. */
const MERGE_WIDTH = 16;
const MAX_MERGE_WIDTH = 64;
/** Bounds the memory that a merge needs, and what one save has to write again. */
const MAX_SEGMENT_BYTES = 96 << 20;
const MAX_DELETED_SHARE = 0.25;
/** Segments below this share of the limits are all of one tier. */
const SMALLEST_TIER = 1 / 8192;

/** The share of the limits that the segment's live documents take up. */
function fullness(segment: Segment): number {
  const bytes = (segment.data.terms.postings.length * segment.liveSize) / segment.size;
  return Math.max(segment.liveSize / MAX_SEGMENT_DOCS, bytes / MAX_SEGMENT_BYTES);
}

/** The segments to merge next, if any. */
export function chooseMerge(segments: readonly Segment[]): Segment[] | undefined {
  const tiers = new Map<number, { members: Segment[]; fullness: number }>();
  for (const segment of segments) {
    const share = fullness(segment);
    if (share > 0.5) continue;
    const level = Math.floor(Math.log(Math.max(1, share / SMALLEST_TIER)) / Math.log(MERGE_WIDTH));
    const tier = getOrAdd(tiers, level, () => ({ members: [], fullness: 0 }));
    if (tier.fullness + share > 1) return tier.members;
    tier.fullness += share;
    if (tier.members.push(segment) === MERGE_WIDTH) return tier.members;
  }
  const wasteful = segments.find(({ deleted, size }) => deleted.length > size * MAX_DELETED_SHARE);
  return wasteful && [wasteful];
}

/**
 * What to merge when nothing is being added: small segments, with each larger one up to twice their sum. A
 * document so moves only to a segment at least half again as large, and fewer segments make every search quicker.
 */
export function chooseIdleMerge(segments: readonly Segment[]): Segment[] | undefined {
  let members: Segment[] = [];
  let total = 0;
  for (const segment of segments.toSorted((a, b) => fullness(a) - fullness(b))) {
    const share = fullness(segment);
    if (total + share > 1 || members.length === MAX_MERGE_WIDTH) break;
    if (share > 2 * total + SMALLEST_TIER) {
      if (members.length > 1) break;
      [members, total] = [[], 0];
    }
    members.push(segment);
    total += share;
  }
  return members.length > 1 ? members : undefined;
}
