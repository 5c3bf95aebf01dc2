import { fold } from '../analysis/folding.js';
import { EVERY_LANGUAGE, type Lexicon } from '../analysis/lexicon.js';
import { matchesWildcard } from '../analysis/similarity.js';
import type { Query, WordPattern } from '../query/query.js';
import { conjunction, disjunction, negation } from './boolean.js';
import type { Matcher, SearchContext } from './context.js';
import { columnFilter, filter } from './filters.js';
import { PhraseMatcher } from './phrase-matcher.js';
import { EXACT_WEIGHT, SCORE_UNITS, scoreCeiling } from './scoring.js';
import { wordGroup } from './word-group.js';
import { type Variants, WordMatcher } from './word-matcher.js';

/** A pattern stands for words of any rarity, so all of them score alike. */
const PATTERN_CEILING = 2 * SCORE_UNITS;

export function plan(query: Query, context: SearchContext): Matcher {
  const { fields, tagValues, tree } = context.corpus.catalogue;
  switch (query.kind) {
    case 'all':
      return filter(context, () => () => true);
    case 'none':
      return disjunction([]);
    case 'and':
    case 'or': {
      const parts = query.parts.map((part) => plan(part, context));
      if (parts.length > 1 && parts.every((part) => part instanceof WordMatcher))
        return wordGroup(query.kind, parts, context);
      return query.kind === 'and' ? conjunction(parts) : disjunction(parts);
    }
    case 'not':
      return negation(context, plan(query.part, context));
    case 'text':
      return query.words.length === 1
        ? planWord(query.words[0], query.field, context)
        : planPhrase(query.words, query.field, context);
    case 'tag': {
      const field = fields.find(query.field);
      const values = new Set(query.values.map((value) => tagValues.find(value)));
      const [only] = values;
      const accepts = values.size === 1 ? (value: number) => value === only : (value: number) => values.has(value);
      return columnFilter(context, ({ data }) => data.tags.get(field), accepts);
    }
    case 'pattern': {
      const field = fields.find(query.field);
      const accepts = (value: number): boolean => matchesWildcard(query.pattern, tagValues.text(value));
      return columnFilter(context, ({ data }) => data.tags.get(field), accepts);
    }
    case 'range': {
      const field = fields.find(query.field);
      const { min, max } = query;
      return columnFilter(
        context,
        ({ data }) => data.numbers.get(field),
        (value) => value >= min && value <= max,
      );
    }
    case 'within': {
      const isBelow = tree.below(query.ids);
      return filter(context, (segment) => (doc) => isBelow(segment.data.gates[doc]));
    }
    case 'ids': {
      const items = new Set(query.ids.map((id) => tree.ids.find(id)));
      return filter(context, (segment) => (doc) => items.has(segment.data.items[doc]));
    }
  }
}

/** The words that fit as they are written: no other forms, no near misses. */
function wordsFor({ kind, text }: WordPattern, lexicon: Lexicon): number[] {
  if (kind === 'prefix') return lexicon.startingWith(text);
  if (kind === 'wildcard') return lexicon.matching(text);
  return lexicon.foldingTo(fold(text));
}

const hasRarity = ({ kind }: WordPattern): boolean => kind === 'word' || kind === 'exact';

function planWord(pattern: WordPattern, field: string | undefined, context: SearchContext): Matcher {
  const { corpus } = context;
  const { lexicon } = corpus.catalogue;
  const fields = corpus.fieldWeights(field);
  const words = wordsFor(pattern, lexicon);
  const variants: Variants[] = [{ words, weight: EXACT_WEIGHT, languages: EVERY_LANGUAGE }];
  if (pattern.kind === 'word') {
    for (const [word, languages] of lexicon.relativesOf(pattern.text)) {
      if (!words.includes(word)) variants.push({ words: [word], weight: 1, languages });
    }
  } else if (pattern.kind === 'fuzzy') {
    const nearMisses = lexicon.near(pattern.text, pattern.edits).slice(1).flat();
    variants.push({ words: nearMisses, weight: 1, languages: EVERY_LANGUAGE });
  }
  if (!hasRarity(pattern)) return new WordMatcher(context, variants, fields, PATTERN_CEILING, corpus.size / 2);
  const frequency = corpus.frequency(words, fields);
  return new WordMatcher(context, variants, fields, scoreCeiling(frequency, corpus.size), frequency);
}

function planPhrase(patterns: WordPattern[], field: string | undefined, context: SearchContext): Matcher {
  const { corpus } = context;
  const fields = corpus.fieldWeights(field);
  const places = patterns.map((pattern) => wordsFor(pattern, corpus.catalogue.lexicon));
  const frequencies = places.map((words, i) =>
    hasRarity(patterns[i]) ? corpus.frequency(words, fields) : corpus.size,
  );
  const ceiling = frequencies.reduce((sum, frequency) => sum + scoreCeiling(frequency, corpus.size), 0);
  return new PhraseMatcher(context, places, fields, ceiling, Math.min(...frequencies));
}
