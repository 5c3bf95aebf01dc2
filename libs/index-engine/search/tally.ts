/*
 * The innermost loops of a search. They add up weighted frequencies by document, in arrays that all searches share.
 * Arithmetic is kept to 32 bits (`| 0`, `Math.imul`), which spares V8 its overflow checks.
 */
import * as format from '../segments/postings-format.js';
import type { PostingsReader } from '../segments/postings-reader.js';
import type { Matches } from './matches.js';
import * as scoring from './scoring.js';

// V8 compiles a module's own constants into the code, but looks an imported one up each time.
const { BLOCK_BITS, BLOCK_SIZE, END } = format;
const { MAX_FREQUENCY, score } = scoring;
const MAX_SUM = 1 << 29;

/** A bit of `touched` is set for each sum that is not zero. */
const sums = new Int32Array(END);
const touched = new Int32Array(END / 32);
/** While few documents were added, which ones: sorting them is quicker than looking through `touched`. */
const few = new Uint16Array(32);
let added = 0;
/** Documents of one block, each as `doc << BLOCK_BITS | index`. */
const selected = new Int32Array(BLOCK_SIZE);

/** Selects the allowed documents of the reader's next block that may hold `target`, and returns how many. */
export function select(reader: PostingsReader, target: number, allowed: Int32Array): number {
  let doc = reader.enterBlockFor(target) | 0;
  const { view, base, docWidth, blockLength } = reader;
  const mask = (1 << docWidth) - 1;
  let found = 0;
  for (let i = 0, bit = 0; i < blockLength; i = (i + 1) | 0, bit = (bit + docWidth) | 0) {
    doc = (doc + ((view.getInt32((base + (bit >> 3)) | 0, true) >> (bit & 7)) & mask)) | 0;
    selected[found] = (doc << BLOCK_BITS) | i;
    found = (found + ((allowed[doc >> 5] >> doc) & 1)) | 0;
  }
  return found;
}

/** Drops the selected documents that are in none of the languages whose bits are set. */
export function keepLanguages(count: number, languageOf: Uint8Array, languages: number): number {
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const entry = (selected[kept] = selected[i]);
    kept = (kept + ((languages >> languageOf[entry >> BLOCK_BITS]) & 1)) | 0;
  }
  return kept;
}

export function addSelected(
  reader: PostingsReader,
  count: number,
  lengths: Uint8Array,
  weights: Int32Array,
  factor: number,
): void {
  const { view, base, frequenciesBit, frequencyWidth } = reader;
  const mask = (1 << frequencyWidth) - 1;
  for (let i = 0; i < count; i = (i + 1) | 0) {
    const entry = selected[i];
    const doc = (entry >> BLOCK_BITS) & (END - 1);
    const bit = (frequenciesBit + Math.imul(entry & (BLOCK_SIZE - 1), frequencyWidth)) | 0;
    const frequency = (((view.getInt32((base + (bit >> 3)) | 0, true) >> (bit & 7)) & mask) + 1) | 0;
    const weighted = Math.imul(Math.imul(weights[lengths[doc]], factor), Math.min(frequency, MAX_FREQUENCY));
    sums[doc] = Math.min((sums[doc] + weighted) | 0, MAX_SUM);
    touched[doc >> 5] |= 1 << doc;
  }
  if (added + count <= few.length) for (let i = 0; i < count; i++) few[added + i] = selected[i] >> BLOCK_BITS;
  added += count;
}

function listFew(docs: Uint16Array): number {
  let count = 0;
  for (let i = 0; i < added; i++) {
    const doc = few[i];
    if (((touched[doc >> 5] >> doc) & 1) === 0) continue;
    touched[doc >> 5] ^= 1 << doc;
    let at = count++;
    for (; at > 0 && docs[at - 1] > doc; at--) docs[at] = docs[at - 1];
    docs[at] = doc;
  }
  return count;
}

function listTouched(docs: Uint16Array, segmentSize: number): number {
  let count = 0;
  for (let cell = 0, cells = (segmentSize + 31) >> 5; cell < cells; cell++) {
    let bits = touched[cell];
    if (bits === 0) continue;
    touched[cell] = 0;
    do {
      const lowest = bits & ((0 - bits) | 0);
      docs[count] = (cell << 5) | (31 ^ Math.clz32(lowest));
      count = (count + 1) | 0;
      bits ^= lowest;
    } while (bits !== 0);
  }
  return count;
}

/** Moves the touched documents to `matches` with their scores, which leaves the tally empty. */
export function drain(segmentSize: number, ceiling: number, matches: Matches): void {
  const { docs, scores } = matches;
  const count = added <= few.length ? listFew(docs) : listTouched(docs, segmentSize);
  added = 0;
  // A loop of its own, so that the divisions overlap instead of waiting for mispredicted branches.
  for (let i = 0; i < count; i++) {
    const doc = docs[i];
    scores[i] = score(ceiling, sums[doc]);
    sums[doc] = 0;
  }
  matches.count = count;
}
