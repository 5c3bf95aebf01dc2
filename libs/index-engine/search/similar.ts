import { fold } from '../analysis/folding.js';
import { stopWordLanguages } from '../analysis/languages.js';
import { allOf, anyOf, type Query } from '../query/query.js';
import { wordsIn } from '../query/words.js';
import type { Corpus } from './context.js';
import { scoreCeiling } from './scoring.js';

const SAMPLE_LENGTH = 20_000;
const WORDS_WEIGHED = 300;
const WORDS_SEARCHED = 25;

/** Finds other items by the words that are frequent in the text and rare in the index. */
export function moreLikeThis(text: string, excludeId: string, corpus: Corpus): Query {
  const counts = new Map<string, number>();
  for (const word of wordsIn(text.slice(0, SAMPLE_LENGTH))) counts.set(word.text, (counts.get(word.text) ?? 0) + 1);
  const fields = corpus.fieldWeights();
  const telling = [...counts]
    .filter(([word]) => word.length > 1 && stopWordLanguages(word) === 0)
    .sort((a, b) => b[1] - a[1])
    .slice(0, WORDS_WEIGHED)
    .map(([word, count]) => {
      const frequency = corpus.frequency(corpus.catalogue.lexicon.foldingTo(fold(word)), fields);
      // A word that is in one place only is most likely in the item itself, so it comes last.
      return { word, weight: frequency < 2 ? 0 : Math.sqrt(count) * scoreCeiling(frequency, corpus.size) };
    })
    .sort((a, b) => b.weight - a.weight)
    .slice(0, WORDS_SEARCHED);
  const words = telling.map(({ word }): Query => ({ kind: 'text', words: [{ kind: 'word', text: word }] }));
  return allOf(anyOf(words), { kind: 'not', part: { kind: 'ids', ids: [excludeId] } });
}
