/* A saved segment carries every string that it refers to, because the catalogue's numbers end with the process. */
import type { Catalogue } from '../catalogue.js';
import type { Columns } from '../segments/columns.js';
import type { SegmentData } from '../segments/segment.js';
import { Terms } from '../segments/terms.js';
import { getOrAdd, type NumberArray, sortedOrder } from '../support/arrays.js';
import { inSteps, type Work } from '../support/slices.js';
import type { StringTable } from '../support/string-table.js';
import type { Sections } from './section-file.js';

const STEP = 4096;
/** Small, because a new word has to be folded and stemmed. */
const WORDS_PER_STEP = 256;

function* mapInSteps<Target extends NumberArray>(
  source: NumberArray,
  target: Target,
  map: (value: number) => number,
): Work<Target> {
  yield* inSteps(source.length, STEP, (from, to) => {
    for (let i = from; i < to; i++) target[i] = map(source[i]);
  });
  return target;
}

/** Numbers values from 0 up, in the order in which they are met. */
class Renumbering {
  private readonly numbers = new Map<number, number>();
  readonly of = (value: number): number => getOrAdd(this.numbers, value, () => this.numbers.size);

  get originals(): Int32Array {
    return Int32Array.from(this.numbers.keys());
  }
}

function* writeStrings(sections: Sections, name: string, table: StringTable, ids: Int32Array): Work<void> {
  let length = 0;
  const ends = yield* mapInSteps(
    ids,
    new Int32Array(ids.length),
    (id) => (length += table.starts[id + 1] - table.starts[id]),
  );
  const chars = new Uint16Array(length);
  yield* inSteps(ids.length, STEP, (from, to) => {
    for (let i = from, at = from === 0 ? 0 : ends[from - 1]; i < to; i++) {
      for (let source = table.starts[ids[i]]; at < ends[i];) chars[at++] = table.chars[source++];
    }
  });
  sections.set(`${name}.ends`, ends).set(`${name}.chars`, chars);
}

export function* encodeSegment(data: SegmentData, { lexicon, fields, tagValues, tree }: Catalogue): Work<Sections> {
  const sections: Sections = new Map();
  const [usedFields, usedTags, usedGates] = [new Renumbering(), new Renumbering(), new Renumbering()];
  const { terms } = data;
  yield* writeStrings(sections, 'ids', tree.ids, data.items);
  sections.set('gates', yield* mapInSteps(data.gates, new Int32Array(data.gates.length), usedGates.of));
  sections.set('languages', data.languages);
  for (const [field, codes] of data.lengths) sections.set(`lengths.${usedFields.of(field)}`, codes);
  for (const kind of ['tags', 'numbers'] as const) {
    for (const [field, { docs, values }] of data[kind]) {
      const saved = kind === 'tags' ? yield* mapInSteps(values, new Int32Array(values.length), usedTags.of) : values;
      sections.set(`${kind}.${usedFields.of(field)}.docs`, docs).set(`${kind}.${usedFields.of(field)}.values`, saved);
    }
  }
  const termCount = terms.words.length;
  const spellings = yield* mapInSteps(terms.words, new Int32Array(termCount), (word) => lexicon.spellingOf[word]);
  yield* writeStrings(sections, 'words', lexicon.spellings, spellings);
  sections.set(
    'terms.languages',
    yield* mapInSteps(spellings, new Uint16Array(termCount), (spelling) => lexicon.seenIn[spelling]),
  );
  sections.set('terms.fields', yield* mapInSteps(terms.fields, new Uint16Array(termCount), usedFields.of));
  sections.set('terms.headers', terms.headers).set('postings', terms.postings);
  yield* writeStrings(sections, 'fields', fields, usedFields.originals);
  yield* writeStrings(sections, 'tagValues', tagValues, usedTags.originals);

  // A gate is saved as two indexes, of its parent's id and of its permission set, with 0 for none.
  const gates = usedGates.originals;
  for (const [name, table, partOf] of [
    ['parents', tree.ids, tree.gateParents],
    ['permissions', tree.permissionSets, tree.gatePermissions],
  ] as const) {
    const used = new Renumbering();
    const indexOf = (gate: number): number => (partOf[gate] < 0 ? 0 : used.of(partOf[gate]) + 1);
    sections.set(`gates.${name}`, yield* mapInSteps(gates, new Int32Array(gates.length), indexOf));
    yield* writeStrings(sections, name, table, used.originals);
  }
  return sections;
}

class SectionReader {
  constructor(private readonly sections: Sections) {}

  get<Kind extends NumberArray>(name: string, type: new (length: number) => Kind): Kind {
    const array = this.sections.get(name);
    if (!(array instanceof type)) throw new Error(`it has no section "${name}"`);
    return array;
  }

  has(name: string): boolean {
    return this.sections.has(name);
  }

  /** The numbers that `table` gives to the strings of a section. */
  *strings(name: string, table: Pick<StringTable, 'addChars'>): Work<Int32Array> {
    const ends = this.get(`${name}.ends`, Int32Array);
    const chars = this.get(`${name}.chars`, Uint16Array);
    const ids = new Int32Array(ends.length);
    yield* inSteps(ends.length, WORDS_PER_STEP, (from, to) => {
      for (let i = from; i < to; i++) ids[i] = table.addChars(chars, i === 0 ? 0 : ends[i - 1], ends[i]);
    });
    return ids;
  }
}

function* decodeTerms(saved: SectionReader, fields: Int32Array, { lexicon }: Catalogue): Work<Terms> {
  const spellings = yield* saved.strings('words', lexicon);
  const count = spellings.length;
  const words = yield* mapInSteps(spellings, new Int32Array(count), (spelling) => lexicon.wordOf[spelling]);
  const languages = saved.get('terms.languages', Uint16Array);
  yield* inSteps(count, WORDS_PER_STEP, (from, to) => {
    for (let term = from; term < to; term++) lexicon.addStems(spellings[term], languages[term]);
  });
  const termFields = yield* mapInSteps(saved.get('terms.fields', Uint16Array), new Int32Array(count), (i) => fields[i]);
  const headers = saved.get('terms.headers', Int32Array);
  const order = yield* sortedOrder(words, termFields);
  return new Terms(
    yield* mapInSteps(order, new Int32Array(count), (term) => words[term]),
    yield* mapInSteps(order, new Uint16Array(count), (term) => termFields[term]),
    yield* mapInSteps(order, new Int32Array(count), (term) => headers[term]),
    saved.get('postings', Uint8Array),
  );
}

function* decodeGates(saved: SectionReader, { tree }: Catalogue): Work<Int32Array> {
  const parents = yield* saved.strings('parents', tree.ids);
  const sets = yield* saved.strings('permissions', tree.permissionSets);
  const parentOf = saved.get('gates.parents', Int32Array);
  const setOf = saved.get('gates.permissions', Int32Array);
  const local = saved.get('gates', Int32Array);
  const known = new Int32Array(parentOf.length);
  return yield* mapInSteps(local, new Int32Array(local.length), (gate) => {
    return (known[gate] ||= tree.gateFor(parents[parentOf[gate] - 1], sets[setOf[gate] - 1]));
  });
}

export function* decodeSegment(sections: Sections, catalogue: Catalogue): Work<SegmentData> {
  const saved = new SectionReader(sections);
  const fields = yield* saved.strings('fields', catalogue.fields);
  const tagValues = yield* saved.strings('tagValues', catalogue.tagValues);
  const lengths = new Map<number, Uint8Array>();
  const tags: Columns = new Map();
  const numbers: Columns = new Map();
  for (const [local, field] of fields.entries()) {
    if (saved.has(`lengths.${local}`)) lengths.set(field, saved.get(`lengths.${local}`, Uint8Array));
    if (saved.has(`tags.${local}.docs`)) {
      const indexes = saved.get(`tags.${local}.values`, Int32Array);
      const values = yield* mapInSteps(indexes, new Float64Array(indexes.length), (i) => tagValues[i]);
      tags.set(field, { docs: saved.get(`tags.${local}.docs`, Uint16Array), values });
    }
    if (saved.has(`numbers.${local}.docs`)) {
      const values = saved.get(`numbers.${local}.values`, Float64Array);
      numbers.set(field, { docs: saved.get(`numbers.${local}.docs`, Uint16Array), values });
    }
  }
  return {
    items: yield* saved.strings('ids', catalogue.tree.ids),
    gates: yield* decodeGates(saved, catalogue),
    languages: saved.get('languages', Uint8Array),
    lengths,
    tags,
    numbers,
    terms: yield* decodeTerms(saved, fields, catalogue),
  };
}
