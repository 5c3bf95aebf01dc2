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
/** Up to here, sorting the documents is quicker than looking through `touched`. */
const FEW = 32;

/** A sum counts only while its bit of `touched` is set, so that none has to be cleared. */
const sums = new Int32Array(END);
const touched = new Int32Array(END / 32);
let touchedCount = 0;
/** The documents whose sums have reached `leastSum`, in the order in which they did. */
const reached = new Uint16Array(END + 1);
let reachedCount = 0;
let leastSum = 1;
/** Documents of one block, each as `doc << BLOCK_BITS | index`. */
const selected = new Int32Array(BLOCK_SIZE);

/** Only the documents whose weighted frequencies add up to `least` will be listed. */
export function begin(least: number): void {
  leastSum = Math.max(1, Math.min(least, MAX_SUM)) | 0;
}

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
  const least = leastSum | 0;
  let known = 0;
  let listed = reachedCount | 0;
  for (let i = 0; i < count; i = (i + 1) | 0) {
    const entry = selected[i];
    const doc = (entry >> BLOCK_BITS) & (END - 1);
    const bit = (frequenciesBit + Math.imul(entry & (BLOCK_SIZE - 1), frequencyWidth)) | 0;
    const frequency = (((view.getInt32((base + (bit >> 3)) | 0, true) >> (bit & 7)) & mask) + 1) | 0;
    const weighted = Math.imul(Math.imul(weights[lengths[doc]], factor), Math.min(frequency, MAX_FREQUENCY));
    const cell = touched[doc >> 5];
    const isKnown = (cell >> doc) & 1;
    const before = sums[doc] & ((0 - isKnown) | 0);
    const sum = Math.min((before + weighted) | 0, MAX_SUM);
    sums[doc] = sum;
    touched[doc >> 5] = cell | (1 << doc);
    known = (known + isKnown) | 0;
    // Kept only if this sum is the first to reach the least, which the two signs tell without a branch.
    reached[listed] = doc;
    listed = (listed + ((((before - least) | 0) & ~((sum - least) | 0)) >>> 31)) | 0;
  }
  touchedCount += count - known;
  reachedCount = listed;
}

function listFew(docs: Uint16Array): void {
  for (let i = 0; i < reachedCount; i++) {
    const doc = reached[i];
    touched[doc >> 5] = 0;
    let at = i;
    for (; at > 0 && docs[at - 1] > doc; at--) docs[at] = docs[at - 1];
    docs[at] = doc;
  }
}

function listTouched(docs: Uint16Array, segmentSize: number): void {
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
}

function listReached(docs: Uint16Array, segmentSize: number): void {
  const count = reachedCount | 0;
  for (let i = 0; i < count; i++) touched[(docs[i] = reached[i]) >> 5] = 0;
  if (count < touchedCount) touched.fill(0, 0, (segmentSize + 31) >> 5);
}

/** Moves the listed documents to `matches` with their scores, which leaves the tally empty. `all` are in order. */
export function drain(
  segmentSize: number,
  ceiling: number,
  matches: Matches,
  listing: 'all' | 'best' | 'best in order',
): void {
  const { docs, scores } = matches;
  const count = reachedCount | 0;
  if (listing !== 'all') listReached(docs, segmentSize);
  else if (count <= FEW) listFew(docs);
  else listTouched(docs, segmentSize);
  if (listing === 'best in order') {
    for (let i = 0; i < count; i++) touched[docs[i] >> 5] |= 1 << docs[i];
    listTouched(docs, segmentSize);
  }
  // A loop of its own, so that the divisions overlap instead of waiting for mispredicted branches.
  for (let i = 0; i < count; i++) scores[i] = score(ceiling, sums[docs[i]]);
  matches.count = count;
  matches.unlisted = touchedCount - count;
  touchedCount = reachedCount = 0;
}
