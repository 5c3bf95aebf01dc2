import { normaliseDate } from './dates.js';
import { isDate, isNumber, listsAllOptions } from './field-traits.js';
import { normaliseNumber } from './numbers.js';
import { quote, Refusal } from './refusal.js';
import type { FieldValue, SelectField, ValueField } from './types.js';

const MAX_LENGTH = 100_000;
const MAX_CHOICES = 1000;
const OPTIONS_NAMED = 10;
const SCRIPT_SCHEMES = ['javascript:', 'vbscript:', 'data:'];

/** Brings input to the one form in which its field stores it; `undefined` for no value. Throws a `Refusal`. */
export function normalise(field: ValueField, input: unknown): FieldValue | undefined {
  if (field.element === 'select') return normaliseChoice(field, input);
  const text = toText(input instanceof Date ? (input.toJSON() ?? 'Invalid Date') : input);
  if (text === '') return undefined;
  if (field.element === 'checkbox') return toBoolean(text);
  if (isDate(field)) return normaliseDate(text);
  if (isNumber(field)) return normaliseNumber(typeof input === 'number' ? input : text);
  if (field.element === 'input' && field.type === 'link') refuseScript(text);
  return text;
}

export function defaultValue(field: ValueField): FieldValue | undefined {
  if (field.element !== 'select') return normalise(field, 'value' in field ? field.value : undefined);
  const selected = field.options.filter((option) => option.selected).map(({ value }) => value);
  return normalise(field, field.type === 'multiple' ? selected : selected.at(-1));
}

function toText(input: unknown): string {
  if (input === null || input === undefined) return '';
  if (typeof input === 'number' || typeof input === 'boolean') return String(input);
  if (typeof input !== 'string') throw new Refusal('takes one plain value, not a list or an object');
  if (input.length > MAX_LENGTH) throw new Refusal(`is longer than ${MAX_LENGTH} characters`);
  // PostgreSQL stores neither NUL nor half of a surrogate pair.
  return input.replaceAll('\0', '').toWellFormed().normalize().trim();
}

function toBoolean(text: string): boolean {
  if (/^(true|yes|on|1)$/i.test(text)) return true;
  if (/^(false|no|off|0)$/i.test(text)) return false;
  throw new Refusal(`is ${quote(text)}, but must be true or false`);
}

function refuseScript(link: string): void {
  const scheme = URL.parse(link)?.protocol;
  if (scheme && SCRIPT_SCHEMES.includes(scheme)) throw new Refusal(`cannot be a ${scheme} link`);
}

function normaliseChoice(field: SelectField, input: unknown): FieldValue | undefined {
  const offered = new Set(field.options.map(({ value }) => value));
  const given = Array.isArray(input) ? input : splitChoices(field, toText(input), offered);
  if (given.length > MAX_CHOICES) throw new Refusal(`has more than ${MAX_CHOICES} values`);
  const chosen = [...new Set(given.map(toText))].filter((value) => value !== '');

  const stranger = listsAllOptions(field) && chosen.find((value) => !offered.has(value));
  if (stranger) {
    const named = [...offered].slice(0, OPTIONS_NAMED).map(quote).join(', ');
    const more = offered.size > OPTIONS_NAMED ? ' and more' : '';
    throw new Refusal(`has no option ${quote(stranger)}. Its options are ${named || 'none'}${more}`);
  }
  if (field.type === 'multiple') return chosen.length > 0 ? chosen : undefined;
  if (chosen.length > 1) throw new Refusal('takes only one option');
  return chosen.at(0);
}

/** Several choices may come as one text, joined by semicolons. */
function splitChoices(field: SelectField, text: string, offered: Set<string>): string[] {
  return field.type === 'multiple' && !offered.has(text) ? text.split(';') : [text];
}
