import type { AnalysedDocument } from '../analysis/analyse.js';
import type { Lexicon } from '../analysis/lexicon.js';
import { getOrAdd, sortedOrder } from '../support/arrays.js';
import { inSteps, type Work } from '../support/slices.js';
import { ColumnsWriter } from './columns.js';
import { encodeLength } from './lengths.js';
import { Segment } from './segment.js';
import { type Terms, TermsWriter } from './terms.js';

const TOKENS_PER_STEP = 1 << 14;

/** One row for each word of each document. */
class TokenRows {
  private readonly words: Int32Array;
  private readonly fields: Int32Array;
  private readonly docs: Uint16Array;
  private readonly positions: Int32Array;
  private used = 0;

  constructor(
    count: number,
    private readonly wordOf: Int32Array,
  ) {
    this.words = new Int32Array(count);
    this.fields = new Int32Array(count);
    this.docs = new Uint16Array(count);
    this.positions = new Int32Array(count);
  }

  add(doc: number, field: number, tokens: Int32Array, from: number, to: number): void {
    let row = this.used;
    for (let token = from; token < to; token++, row++) {
      this.words[row] = this.wordOf[tokens[2 * token]];
      this.positions[row] = tokens[2 * token + 1];
      this.fields[row] = field;
      this.docs[row] = doc;
    }
    this.used = row;
  }

  *invert(): Work<Terms> {
    const order = yield* sortedOrder(this.words, this.fields);
    const writer = new TermsWriter(order.length, 4 * order.length + 1024);
    for (let next = 0; next < order.length; yield) next = this.writeSome(order, next, writer);
    return yield* writer.finish();
  }

  private writeSome(order: Int32Array, from: number, writer: TermsWriter): number {
    const { words, fields, docs } = this;
    const limit = Math.min(order.length, from + TOKENS_PER_STEP);
    while (from < limit) {
      const word = words[order[from]];
      const field = fields[order[from]];
      const doc = docs[order[from]];
      let to = from + 1;
      let sameTerm = false;
      for (; to < order.length; to++) {
        sameTerm = words[order[to]] === word && fields[order[to]] === field;
        if (!sameTerm || docs[order[to]] !== doc) break;
      }
      writer.postings.add(doc, this.positions, order, from, to);
      if (!sameTerm || to === order.length) writer.endTerm(word, field);
      from = to;
    }
    return from;
  }
}

export function* freeze(documents: readonly AnalysedDocument[], lexicon: Lexicon): Work<Segment> {
  const rows = new TokenRows(
    documents.reduce((sum, { tokens }) => sum + tokens.length / 2, 0),
    lexicon.wordOf,
  );
  const lengths = new Map<number, Uint8Array>();
  const tags = new ColumnsWriter();
  const numbers = new ColumnsWriter();
  for (const [doc, document] of documents.entries()) {
    let first = 0;
    for (const { field, count } of document.texts) {
      getOrAdd(lengths, field, () => new Uint8Array(documents.length))[doc] = encodeLength(count);
      yield* inSteps(count, TOKENS_PER_STEP, (from, to) =>
        rows.add(doc, field, document.tokens, first + from, first + to),
      );
      first += count;
    }
    for (const [field, value] of document.tags) tags.add(field, doc, value);
    for (const [field, value] of document.numbers) numbers.add(field, doc, value);
  }
  return new Segment({
    items: Int32Array.from(documents, ({ item }) => item),
    gates: Int32Array.from(documents, ({ gate }) => gate),
    languages: Uint8Array.from(documents, ({ language }) => language),
    lengths,
    tags: tags.finish(),
    numbers: numbers.finish(),
    terms: yield* rows.invert(),
  });
}
