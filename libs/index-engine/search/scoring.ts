/* BM25F: a word's frequencies in all fields and forms are weighted and added up, then saturated once. */
import { LENGTH_OF_CODE } from '../segments/lengths.js';

const K1 = 1.2;
const B = 0.75;
/** Leaves a word that is in every document enough units to rank them by. */
const MIN_RARITY = 0.02;
/** Weighted frequencies and scores are whole multiples of these fractions. */
const FREQUENCY_UNITS = 1024;
export const SCORE_UNITS = 100_000;

/** More occurrences than this count no more, so that sums fit 32 bits. */
export const MAX_FREQUENCY = 4095;

/** A word as typed counts this many times as much as another form of it, or a near miss. */
export const EXACT_WEIGHT = 2;
const HALF_SATURATION = K1 * FREQUENCY_UNITS * EXACT_WEIGHT;

/** What one occurrence counts, by the code of the field's length. */
export function occurrenceWeights(boost: number, averageLength: number): Int32Array {
  return LENGTH_OF_CODE.map((length) => Math.ceil((FREQUENCY_UNITS * boost) / (1 - B + (B * length) / averageLength)));
}

/** The score that ever more occurrences approach. */
export function scoreCeiling(docsWithWord: number, docs: number): number {
  const holding = Math.min(docs, docsWithWord);
  return SCORE_UNITS * (K1 + 1) * Math.max(MIN_RARITY, Math.log(1 + (docs - holding + 0.5) / (holding + 0.5)));
}

export function score(ceiling: number, weightedFrequency: number): number {
  return ((ceiling * weightedFrequency) / (weightedFrequency + HALF_SATURATION) + 1) | 0;
}

/** No weighted frequency below this one scores as much as `wanted`. */
export function frequencyFor(ceiling: number, wanted: number): number {
  if (wanted >= ceiling + 1) return Infinity;
  return Math.floor(((wanted - 1) * HALF_SATURATION) / (ceiling - wanted + 1)) - 1;
}
