import { holdsValue, isDate, isNumber } from './field-traits.js';
import type { Field } from './types.js';

/** `text` is searched by its words, `exact` as a whole, `date` and `number` by range. */
type SearchKind = 'text' | 'exact' | 'date' | 'number';

/** `undefined` for a field that holds no value. */
export function searchKind(field: Field): SearchKind | undefined {
  if (!holdsValue(field)) return undefined;
  if (isDate(field)) return 'date';
  if (isNumber(field)) return 'number';
  const isProse = field.element === 'textarea' || (field.element === 'input' && field.type !== 'folder');
  return isProse ? 'text' : 'exact';
}
