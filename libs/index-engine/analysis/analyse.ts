import type { Catalogue } from '../catalogue.js';
import { MAX_POSITION } from '../segments/postings-format.js';
import { inSteps, type Work } from '../support/slices.js';
import type { IndexDocument } from '../types.js';
import { LanguageVote } from './languages.js';
import type { Lexicon } from './lexicon.js';
import { Scanner } from './scanner.js';

/** A document with every string replaced by its number in the catalogue. */
export interface AnalysedDocument {
  item: number;
  gate: number;
  language: number;
  /** The spellings of all fields, each followed by its position. */
  tokens: Int32Array;
  /** The fields in the order of `tokens`, with how many words each has. */
  texts: { field: number; count: number }[];
  tags: [field: number, value: number][];
  numbers: [field: number, value: number][];
}

/** Small, because a new word costs a hundred times more than a known one. */
const WORDS_PER_STEP = 256;
const CHARACTERS_PER_STEP = 2048;
const KEPT_BUFFER_LENGTH = 1 << 18;

class TokenList {
  tokens = new Int32Array(1024);
  used = 0;
  readonly scanner = new Scanner();

  begin(text: string): void {
    this.scanner.reset(text);
    // No text has more words than characters, and memory that is never written to costs nothing.
    const needed = this.used + 2 * text.length;
    if (needed <= this.tokens.length) return;
    const larger = new Int32Array(needed + this.used);
    larger.set(this.tokens.subarray(0, this.used));
    this.tokens = larger;
  }

  /** Reads some more of the text, and returns false at its end. */
  read(lexicon: Lexicon, textLength: number, firstPosition: number): boolean {
    const { scanner, tokens } = this;
    const until = Math.min(textLength, scanner.offset + CHARACTERS_PER_STEP);
    const lastPosition = MAX_POSITION - firstPosition;
    let { used } = this;
    while (scanner.next(until) && scanner.position <= lastPosition) {
      tokens[used++] = lexicon.addScanned(scanner);
      tokens[used++] = firstPosition + scanner.position;
    }
    this.used = used;
    return scanner.offset < textLength && scanner.position <= lastPosition;
  }
}

let spareList: TokenList | undefined;

export function* analyse(document: IndexDocument, catalogue: Catalogue): Work<AnalysedDocument> {
  const { lexicon, tagValues, tree } = catalogue;
  const list = spareList ?? new TokenList();
  spareList = undefined;
  list.used = 0;
  const texts: AnalysedDocument['texts'] = [];
  // Sorted, so that the language does not depend on the order of the keys.
  for (const name of Object.keys(document.text).sort()) {
    const values = document.text[name];
    const before = list.used;
    let position = 0;
    for (const value of typeof values === 'string' ? [values] : values) {
      list.begin(value);
      while (list.read(lexicon, value.length, position)) yield;
      // One position stays empty, so that no phrase runs into the next value.
      position += list.scanner.position + 2;
    }
    if (list.used > before) texts.push({ field: catalogue.addField(name), count: (list.used - before) / 2 });
  }
  list.scanner.reset('');
  const tokens = list.used > KEPT_BUFFER_LENGTH ? list.tokens.subarray(0, list.used) : list.tokens.slice(0, list.used);
  if (list.tokens.length <= KEPT_BUFFER_LENGTH) spareList = list;

  const language = detectLanguage(tokens, lexicon);
  yield* inSteps(tokens.length, 2 * WORDS_PER_STEP, (from, to) => {
    const bit = 1 << language;
    const { seenIn } = lexicon;
    for (let i = from; i < to; i += 2) if ((seenIn[tokens[i]] & bit) === 0) lexicon.addStems(tokens[i], bit);
  });

  const tags: AnalysedDocument['tags'] = [];
  for (const [name, values] of Object.entries(document.tags)) {
    for (const value of new Set(values)) tags.push([catalogue.addField(name), tagValues.add(value)]);
  }
  const numbers: AnalysedDocument['numbers'] = [];
  for (const [name, value] of Object.entries(document.numbers)) {
    if (Number.isFinite(value)) numbers.push([catalogue.addField(name), value]);
  }
  const gate = tree.gateFor(
    document.parentId === null ? undefined : tree.ids.add(document.parentId),
    document.permissions === null ? undefined : tree.permissionSets.add(document.permissions),
  );
  return { item: tree.ids.add(document.id), gate, language, tokens, texts, tags, numbers };
}

function detectLanguage(tokens: Int32Array, lexicon: Lexicon): number {
  const vote = new LanguageVote();
  for (let i = 0; i < tokens.length && !vote.decided; i += 2) vote.add(lexicon.stopWordIn(tokens[i]));
  return vote.winner;
}
