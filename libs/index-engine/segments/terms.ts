import { inSteps, type Work } from '../support/slices.js';
import { PADDING_BYTES, viewOf } from './postings-format.js';
import { PostingsWriter } from './postings-writer.js';

const COPY_STEP = 1 << 20;

/** A segment's terms, in order of word and then field, with their postings. */
export class Terms {
  readonly view: DataView;
  /** The first term of each range of `1 << shift` words, which leaves a binary search only a few steps. */
  private readonly directory: Int32Array;
  private readonly shift: number;

  constructor(
    readonly words: Int32Array,
    readonly fields: Uint16Array,
    readonly headers: Int32Array,
    readonly postings: Uint8Array,
  ) {
    this.view = viewOf(postings);
    const lastWord = words.at(-1) ?? 0;
    this.shift = Math.min(30, 32 - Math.clz32((4 * lastWord) / (words.length + 1)));
    this.directory = new Int32Array((lastWord >>> this.shift) + 2);
    for (let term = 0; term < words.length; term++) this.directory[(words[term] >>> this.shift) + 1]++;
    for (let range = 1; range < this.directory.length; range++) this.directory[range] += this.directory[range - 1];
  }

  /** Where the terms of `word` start, if it has any. */
  seek(word: number): number {
    const range = word >>> this.shift;
    if (range + 1 >= this.directory.length) return this.words.length;
    const { words } = this;
    let low = this.directory[range];
    let high = this.directory[range + 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (words[middle] < word) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  isOf(term: number, word: number): boolean {
    return term < this.words.length && this.words[term] === word;
  }
}

/** Takes terms in order: write a term's postings, then call `endTerm`. */
export class TermsWriter {
  readonly postings: PostingsWriter;
  private readonly words: Int32Array;
  private readonly fields: Uint16Array;
  private readonly headers: Int32Array;
  private count = 0;

  constructor(mostTerms: number, expectedBytes: number) {
    this.postings = new PostingsWriter(expectedBytes);
    this.words = new Int32Array(mostTerms);
    this.fields = new Uint16Array(mostTerms);
    this.headers = new Int32Array(mostTerms);
  }

  endTerm(word: number, field: number): void {
    const header = this.postings.endTerm();
    if (header < 0) return;
    this.words[this.count] = word;
    this.fields[this.count] = field;
    this.headers[this.count++] = header;
  }

  *finish(): Work<Terms> {
    const { count, postings } = this;
    const bytes = new Uint8Array(postings.used + PADDING_BYTES);
    yield* inSteps(postings.used, COPY_STEP, (from, to) => bytes.set(postings.bytes.subarray(from, to), from));
    return new Terms(this.words.slice(0, count), this.fields.slice(0, count), this.headers.slice(0, count), bytes);
  }
}
