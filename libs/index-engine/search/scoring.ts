/* BM25F: a word's frequencies in all fields and forms are weighted and added up, then saturated once. */
import { LENGTH_OF_CODE } from '../segments/lengths.js';

const K1 = 1.2;
const B = 0.75;
/** Weighted frequencies and scores are whole multiples of these fractions. */
const FREQUENCY_UNITS = 1024;
export const SCORE_UNITS = 1_000_000;

/** A word as typed counts this many times as much as another form of it, or a near miss. */
export const EXACT_WEIGHT = 2;
export const HALF_SATURATION = K1 * FREQUENCY_UNITS * EXACT_WEIGHT;

/** What one occurrence counts, by the code of the field's length. */
export function occurrenceWeights(boost: number, averageLength: number): Int32Array {
  return LENGTH_OF_CODE.map((length) => Math.ceil((FREQUENCY_UNITS * boost) / (1 - B + (B * length) / averageLength)));
}

/** The score that ever more occurrences approach. */
export function scoreCeiling(docsWithWord: number, docs: number): number {
  const holding = Math.min(docs, docsWithWord);
  return SCORE_UNITS * (K1 + 1) * Math.log(1 + (docs - holding + 0.5) / (holding + 0.5));
}

export function score(ceiling: number, weightedFrequency: number): number {
  return Math.ceil((ceiling * weightedFrequency) / (weightedFrequency + HALF_SATURATION));
}
