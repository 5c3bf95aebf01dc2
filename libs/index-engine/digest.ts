import { createHash } from 'node:crypto';
import type { Catalogue } from './catalogue.js';
import type { Columns } from './segments/columns.js';
import { END } from './segments/postings-format.js';
import { PostingsReader } from './segments/postings-reader.js';
import type { Segment, SegmentView } from './segments/segment.js';
import { withRoom } from './support/arrays.js';
import { inSteps, type Work } from './support/slices.js';
import type { StringTable } from './support/string-table.js';

const POSTINGS_PER_STEP = 1 << 13;
const DOCS_PER_STEP = 128;
const LANE_SEEDS = [0x243f6a88, 0x13198a2e];

function mix(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return value ^ (value >>> 16);
}

function hashString({ chars, starts }: StringTable, id: number, seed: number): number {
  let hash = seed;
  for (let i = starts[id]; i < starts[id + 1]; i++) hash = mix(hash + chars[i]);
  return mix(~hash);
}

/** For each document, two 32-bit sums over its (field, word, position) triples. Sums do not depend on term order. */
function* sumPostings(segment: Segment, { lexicon, fields }: Catalogue): Work<Int32Array> {
  const { terms } = segment.data;
  const sums = new Int32Array(2 * segment.size);
  const reader = new PostingsReader();
  let positions = new Int32Array(256);
  const addSome = (from: number): number => {
    let term = from;
    for (let done = 0; term < terms.words.length && done < POSTINGS_PER_STEP; term++, done += reader.count + 4) {
      const [low, high] = LANE_SEEDS.map((seed) =>
        hashString(
          lexicon.spellings,
          lexicon.spellingOf[terms.words[term]],
          hashString(fields, terms.fields[term], seed),
        ),
      );
      segment.open(term, reader);
      for (let doc = reader.advance(0); doc !== END; doc = reader.advance(doc + 1)) {
        if (reader.frequency > positions.length) positions = withRoom(positions, reader.frequency);
        reader.readPositions(positions);
        for (let i = 0; i < reader.frequency; i++) {
          sums[2 * doc] += mix(low + Math.imul(positions[i], 0x9e3779b1));
          sums[2 * doc + 1] += mix(high ^ positions[i]);
        }
      }
    }
    return term;
  };
  for (let term = 0; term < terms.words.length; yield) term = addSome(term);
  return sums;
}

/** Reads the values of documents, which must be asked for in ascending order, by field name. */
function valuesReader(columns: Columns, fields: StringTable): (doc: number) => [string, number[]][] {
  const named = [...columns]
    .sort(([a], [b]) => fields.compare(a, b))
    .map(([field, column]) => ({ name: fields.text(field), row: 0, ...column }));
  return (doc) => {
    const found: [string, number[]][] = [];
    for (const column of named) {
      const values: number[] = [];
      for (; column.row < column.docs.length && column.docs[column.row] <= doc; column.row++) {
        if (column.docs[column.row] === doc) values.push(column.values[column.row]);
      }
      if (values.length > 0) found.push([column.name, values]);
    }
    return found;
  };
}

/** Hears the hash of each item. */
export type DigestListener = (id: string, hash: Buffer) => void;

/** Reads back what the segments hold. Each document is hashed alone, and the hashes are added up. */
export function* digest(views: readonly SegmentView[], catalogue: Catalogue, onItem?: DigestListener): Work<string> {
  const { tree, fields, tagValues } = catalogue;
  const total = new Uint32Array(8);
  for (const { segment, deleted } of views) {
    const { data } = segment;
    const gone = new Set(deleted);
    const sums = yield* sumPostings(segment, catalogue);
    const tagsOf = valuesReader(data.tags, fields);
    const numbersOf = valuesReader(data.numbers, fields);
    yield* inSteps(segment.size, DOCS_PER_STEP, (from, to) => {
      for (let doc = from; doc < to; doc++) {
        if (gone.has(doc)) continue;
        const tags = tagsOf(doc).map(([name, values]) => [name, values.map((value) => tagValues.text(value))]);
        const place = [tree.ids.text(data.items[doc]), ...tree.describeGate(data.gates[doc])];
        const content = [data.languages[doc], sums[2 * doc], sums[2 * doc + 1], tags, numbersOf(doc)];
        const hash = createHash('sha256')
          .update(JSON.stringify([place, content]))
          .digest();
        onItem?.(tree.ids.text(data.items[doc]), hash);
        for (let lane = 0; lane < total.length; lane++) total[lane] += hash.readUInt32BE(4 * lane);
      }
    });
  }
  return createHash('sha256').update(total.join()).digest('hex');
}
