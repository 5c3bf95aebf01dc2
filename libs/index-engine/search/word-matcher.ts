import { EVERY_LANGUAGE } from '../analysis/lexicon.js';
import { END, PostingsReader } from '../segments/postings.js';
import { MAX_SEGMENT_DOCS, type Segment } from '../segments/segment.js';
import { OPEN } from '../tree.js';
import type { FieldWeights, Matcher, SearchContext } from './context.js';
import { Matches } from './matches.js';
import { score } from './scoring.js';

/** A word of the index that satisfies a word of the query. */
export interface Variant {
  word: number;
  weight: number;
  /** A bit for each document language in which it does. */
  languages: number;
}

const reader = new PostingsReader();
/** Weighted frequencies by document, and a bit for each that is not zero. All zero between two calls. */
const sums = new Float64Array(MAX_SEGMENT_DOCS);
const touched = new Int32Array(MAX_SEGMENT_DOCS / 32);

function addAll(segment: Segment, weights: Int32Array, lengths: Uint8Array, { weight, languages }: Variant): void {
  const { docs, frequencies } = reader;
  const languageOf = segment.data.languages;
  const anyLanguage = languages === EVERY_LANGUAGE;
  while (reader.nextBlock()) {
    for (let i = 0, length = reader.blockLength; i < length; i++) {
      const doc = docs[i];
      if (!anyLanguage && ((languages >>> languageOf[doc]) & 1) === 0) continue;
      sums[doc] += weight * weights[lengths[doc]] * frequencies[i];
      touched[doc >>> 5] |= 1 << doc;
    }
  }
}

function addAmong(
  candidates: Matches,
  segment: Segment,
  weights: Int32Array,
  lengths: Uint8Array,
  variant: Variant,
): void {
  const { docs, count } = candidates;
  for (let i = 0; i < count; i++) {
    const doc = docs[i];
    const found = reader.advance(doc);
    if (found === END) return;
    if (found !== doc || ((variant.languages >>> segment.data.languages[doc]) & 1) === 0) continue;
    sums[doc] += variant.weight * weights[lengths[doc]] * reader.frequency;
    touched[doc >>> 5] |= 1 << doc;
  }
}

/** Moves the touched documents to `matches`, with their sums as scores. */
function drain(size: number, matches: Matches): void {
  const { docs, scores } = matches;
  let count = 0;
  for (let cell = 0, cells = (size + 31) >>> 5; cell < cells; cell++) {
    let bits = touched[cell];
    if (bits === 0) continue;
    touched[cell] = 0;
    for (; bits !== 0; bits &= bits - 1) {
      const doc = (cell << 5) | (31 - Math.clz32(bits & -bits));
      docs[count] = doc;
      scores[count++] = sums[doc];
      sums[doc] = 0;
    }
  }
  matches.count = count;
}

/** Like `drain`, but keeps only the candidates. */
function drainAmong(candidates: Matches, size: number, matches: Matches): void {
  const { docs, scores } = matches;
  let count = 0;
  for (let i = 0; i < candidates.count; i++) {
    const doc = candidates.docs[i];
    docs[count] = doc;
    scores[count] = sums[doc];
    count += (touched[doc >>> 5] >>> doc) & 1;
  }
  matches.count = count;
  const rest = Matches.borrow();
  drain(size, rest);
  rest.release();
}

/** One word of a query, in all its variants and fields. */
export class WordMatcher implements Matcher {
  constructor(
    private readonly context: SearchContext,
    private readonly variants: readonly Variant[],
    private readonly fields: FieldWeights,
    private readonly ceiling: number,
    readonly cost: number,
  ) {}

  match(segment: Segment, candidates?: Matches): Matches {
    const matches = Matches.borrow();
    if (!this.accumulate(segment, candidates)) return matches;
    if (candidates) drainAmong(candidates, segment.size, matches);
    else {
      drain(segment.size, matches);
      this.keepVisible(segment, matches);
    }
    const { scores, count } = matches;
    for (let i = 0; i < count; i++) scores[i] = score(this.ceiling, scores[i]);
    return matches;
  }

  private accumulate(segment: Segment, candidates?: Matches): boolean {
    const { terms } = segment.data;
    let found = false;
    let field = -1;
    let lengths: Uint8Array | undefined;
    for (const variant of this.variants) {
      for (let term = terms.seek(variant.word); terms.isOf(term, variant.word); term++) {
        const weights = this.fields[terms.fields[term]];
        if (field !== terms.fields[term]) lengths = segment.data.lengths.get((field = terms.fields[term]));
        if (!weights || !lengths) continue;
        found = true;
        segment.open(term, reader);
        if (candidates && candidates.count * 4 < reader.count) addAmong(candidates, segment, weights, lengths, variant);
        else addAll(segment, weights, lengths, variant);
      }
    }
    return found;
  }

  private keepVisible({ liveGates }: Segment, matches: Matches): void {
    const { visibility } = this.context;
    const { states } = visibility;
    const { docs, scores, count } = matches;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const gate = liveGates[docs[i]];
      docs[kept] = docs[i];
      scores[kept] = scores[i];
      kept += (states[gate] || visibility.decide(gate)) & OPEN;
    }
    matches.count = kept;
  }
}
