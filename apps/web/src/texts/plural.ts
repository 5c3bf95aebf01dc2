import { formatNumber } from '../shared/format.js';

const rules = new Intl.PluralRules('en');

/** The number with its noun: `count(2, 'item', 'items')`. */
export const count = (n: number, one: string, other: string): string =>
  `${formatNumber(n)} ${rules.select(n) === 'one' ? one : other}`;
