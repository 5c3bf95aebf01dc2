import { getOrAdd, type NumberArray, sortedOrder } from '../support/arrays.js';
import type { Work } from '../support/slices.js';
import { type Columns, ColumnsWriter } from './columns.js';
import { PostingsReader } from './postings-reader.js';
import { Segment, type SegmentData, type SegmentView } from './segment.js';
import { type Terms, TermsWriter } from './terms.js';

const POSTINGS_PER_STEP = 1 << 13;

interface Source {
  data: SegmentData;
  /** By old document number; -1 for a deleted one. */
  newNumbers: Int32Array;
}

/** One segment with the documents that are live in the views, in their order. */
export function* merge(views: readonly SegmentView[]): Work<Segment> {
  let size = 0;
  const sources = views.map(({ segment, deleted }): Source => {
    const newNumbers = new Int32Array(segment.size);
    for (const doc of deleted) newNumbers[doc] = -1;
    for (let doc = 0; doc < segment.size; doc++) if (newNumbers[doc] === 0) newNumbers[doc] = size++;
    return { data: segment.data, newNumbers };
  });
  const items = new Int32Array(size);
  const gates = new Int32Array(size);
  const languages = new Uint8Array(size);
  const lengths = new Map<number, Uint8Array>();
  for (const { data, newNumbers } of sources) {
    copyLive(data.items, newNumbers, items);
    copyLive(data.gates, newNumbers, gates);
    copyLive(data.languages, newNumbers, languages);
    for (const [field, codes] of data.lengths) {
      if (!codes.some((code, doc) => code > 0 && newNumbers[doc] >= 0)) continue;
      const merged = getOrAdd(lengths, field, () => new Uint8Array(size));
      copyLive(codes, newNumbers, merged);
      yield;
    }
  }
  const tags = yield* mergeColumns(sources, 'tags');
  const numbers = yield* mergeColumns(sources, 'numbers');
  const terms = yield* mergeTerms(sources);
  yield;
  return new Segment({ items, gates, languages, lengths, tags, numbers, terms });
}

function copyLive(values: NumberArray, newNumbers: Int32Array, target: NumberArray): void {
  for (let doc = 0; doc < values.length; doc++) if (newNumbers[doc] >= 0) target[newNumbers[doc]] = values[doc];
}

function* mergeColumns(sources: Source[], kind: 'tags' | 'numbers'): Work<Columns> {
  const writer = new ColumnsWriter();
  for (const { data, newNumbers } of sources) {
    for (const [field, { docs, values }] of data[kind]) {
      docs.forEach((doc, row) => {
        if (newNumbers[doc] >= 0) writer.add(field, newNumbers[doc], values[row]);
      });
      yield;
    }
  }
  return writer.finish();
}

function* mergeTerms(sources: Source[]): Work<Terms> {
  const count = sources.reduce((sum, { data }) => sum + data.terms.words.length, 0);
  const bytes = sources.reduce((sum, { data }) => sum + data.terms.postings.length, 0);
  const words = new Int32Array(count);
  const fields = new Int32Array(count);
  const headers = new Int32Array(count);
  const owners = new Uint8Array(count);
  let offset = 0;
  for (const [owner, { data }] of sources.entries()) {
    words.set(data.terms.words, offset);
    fields.set(data.terms.fields, offset);
    headers.set(data.terms.headers, offset);
    owners.fill(owner, offset, (offset += data.terms.words.length));
    yield;
  }
  const order = yield* sortedOrder(words, fields);
  const writer = new TermsWriter(count, Math.ceil(bytes * 1.1) + 1024);
  const reader = new PostingsReader();

  const copySome = (from: number): number => {
    let next = from;
    for (let copied = 0; next < count && copied < POSTINGS_PER_STEP; copied += reader.count) {
      const row = order[next++];
      const { data, newNumbers } = sources[owners[row]];
      reader.open(data.terms.view, headers[row]);
      while (reader.nextBlock()) writer.postings.copyBlock(reader, newNumbers);
      const continues = next < count && words[order[next]] === words[row] && fields[order[next]] === fields[row];
      if (!continues) writer.endTerm(words[row], fields[row]);
    }
    return next;
  };
  for (let next = 0; next < count; yield) next = copySome(next);
  return yield* writer.finish();
}
