import { createRequire } from 'node:module';
import lunr from 'lunr';
import { fold, withoutRejoinMark } from './folding.js';

/** A document's language is an index into this list, and is saved as such: add new ones at the end. */
const LATIN_LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'da', 'no', 'sv', 'fi', 'hu', 'ro', 'tr'];
/** Words in these scripts are stemmed the same way in every document. */
const SCRIPT_LANGUAGES: [string, RegExp][] = [
  ['ru', /^\p{sc=Cyrl}+$/u],
  ['ar', /^\p{scx=Arab}+$/u],
  ['el', /^\p{sc=Grek}+$/u],
];
const LATIN_WORD = /^\p{sc=Latn}+$/u;
const MAX_STEMMED_LENGTH = 40;
const MAX_STOP_WORD_LENGTH = 12;

export const LATIN_LANGUAGE_COUNT = LATIN_LANGUAGES.length;
export const NO_LANGUAGE = -1;
export const ENGLISH = 0;

interface Pipeline {
  stemmer(token: lunr.Token): lunr.Token;
  stopWordFilter(token: string): string | undefined;
}

const require = createRequire(import.meta.url);
const install = (name: string): void => (require(`lunr-languages/lunr.${name}.js`) as (host: unknown) => void)(lunr);

install('stemmer.support');
const PIPELINES = [...LATIN_LANGUAGES, ...SCRIPT_LANGUAGES.map(([code]) => code)].map((code) => {
  if (code === 'en') return lunr as unknown as Pipeline;
  install(code);
  return (lunr as unknown as Record<string, Pipeline>)[code];
});

/** The language whose stemmer applies to `word` in a document of the given language. */
export function stemmerFor(word: string, documentLanguage: number): number {
  const bare = withoutRejoinMark(word);
  if (bare.length < 3 || bare.length > MAX_STEMMED_LENGTH) return NO_LANGUAGE;
  if (LATIN_WORD.test(bare)) return documentLanguage;
  const script = SCRIPT_LANGUAGES.findIndex(([, letters]) => letters.test(bare));
  return script < 0 ? NO_LANGUAGE : LATIN_LANGUAGE_COUNT + script;
}

/** The folded stem. Stemmers need the accents, so `word` is normalised but not folded. */
export function stem(word: string, language: number): string {
  const bare = withoutRejoinMark(word);
  return fold(PIPELINES[language].stemmer(new lunr.Token(bare, {})).toString() || bare);
}

/** One bit for each language in which `word` is a stop word. Single letters say too little. */
export function stopWordLanguages(word: string): number {
  if (word.length < 2 || word.length > MAX_STOP_WORD_LENGTH) return 0;
  let languages = 0;
  for (let language = 0; language < PIPELINES.length; language++) {
    if (PIPELINES[language].stopWordFilter(word) === undefined) languages |= 1 << language;
  }
  return languages;
}

/** Detects the language of a text's Latin words from the stop words among its first words. */
export class LanguageVote {
  private readonly votes = new Int32Array(32);

  constructor(private remaining = 1000) {}

  get decided(): boolean {
    return this.remaining <= 0;
  }

  /** Takes `stopWordLanguages` of the next word. */
  add(languages: number): void {
    this.remaining--;
    for (let rest = languages; rest !== 0; rest &= rest - 1) this.votes[31 - Math.clz32(rest & -rest)]++;
  }

  get winner(): number {
    let best = ENGLISH;
    for (let language = 1; language < LATIN_LANGUAGE_COUNT; language++) {
      if (this.votes[language] > this.votes[best]) best = language;
    }
    return best;
  }
}
