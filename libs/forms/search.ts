import { holdsValue, isDate, isNumber } from './field-traits.js';
import { normalise } from './normalise.js';
import { Refusal } from './refusal.js';
import type { Field, FieldValue } from './types.js';

/** `text` is searched by its words, `exact` as a whole, `date` and `number` by range. */
export type SearchKind = 'text' | 'exact' | 'date' | 'number';

/** `undefined` for a field that holds no value. */
export function searchKind(field: Field): SearchKind | undefined {
  if (!holdsValue(field)) return undefined;
  if (isDate(field)) return 'date';
  if (isNumber(field)) return 'number';
  const isProse = field.element === 'textarea' || (field.element === 'input' && field.type !== 'folder');
  return isProse ? 'text' : 'exact';
}

/**
 * What to index of a stored value: `terms` for the field itself, `text` for the item's full text (with the labels of
 * chosen options), and `number` for ranges and sorting (dates as milliseconds since 1970, a day as its start in UTC).
 * A value stored under an older definition that is no date or number has no `number`.
 */
export function indexValues(field: Field, value: FieldValue): { terms: string[]; text: string; number?: number } {
  const terms = [value].flat().map(String);
  const chosen = field.element === 'select' ? field.options.filter((option) => terms.includes(option.value)) : [];
  const words = typeof value === 'boolean' ? [] : [...terms, ...chosen.map(({ label }) => label)];
  const number = toNumber(field, value);
  return { terms, text: [...new Set(words)].join('\n'), ...(number === undefined ? {} : { number }) };
}

function toNumber(field: Field, value: FieldValue): number | undefined {
  if (field.element !== 'input' || !(isDate(field) || isNumber(field))) return undefined;
  try {
    const text = normalise(field, value);
    if (typeof text !== 'string') return undefined;
    return isDate(field) ? Date.parse(text) : Number(text);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
