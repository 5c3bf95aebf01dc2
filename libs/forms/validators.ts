import { normaliseDate } from './dates.js';
import { isDate } from './field-traits.js';
import { matchesPattern } from './pattern.js';
import { Refusal } from './refusal.js';
import type { FieldValue, Validator, ValueField } from './types.js';

const DECIMAL = /^-?\d+(\.\d+)?$/;

/** Throws a `Refusal` for the first validator that a normalised value, or one of several choices, does not pass. */
export function applyValidators(field: ValueField, value: FieldValue): void {
  if (typeof value === 'boolean') return;
  for (const text of [value].flat()) {
    for (const validator of field.validators) {
      const complaint = complain(validator, text, field);
      if (complaint) throw new Refusal(complaint);
    }
  }
}

function complain(validator: Validator, text: string, field: ValueField): string | false {
  switch (validator.type) {
    case 'req':
    case 'plugin':
      return false;
    case 'alpha':
      return !/^[\p{L}\p{M}]+$/u.test(text) && 'may hold only letters';
    case 'num':
      return !/^-?\d+$/.test(text) && 'must be a whole number';
    case 'dec':
      return !DECIMAL.test(text) && 'must be a number';
    case 'email':
      return !isMailAddress(text) && 'must be a mail address';
    case 'url':
      return !isWebAddress(text) && 'must be an address that starts with http://, https:// or ftp://';
    case 'minlen':
      return [...text].length < validator.parameter && `must have at least ${validator.parameter} characters`;
    case 'maxlen':
      return [...text].length > validator.parameter && `must have at most ${validator.parameter} characters`;
    case 'min':
      return !(DECIMAL.test(text) && Number(text) >= validator.parameter) && `must be at least ${validator.parameter}`;
    case 'max':
      return !(DECIMAL.test(text) && Number(text) <= validator.parameter) && `must be at most ${validator.parameter}`;
    case 'lt':
      return text >= bound(validator.parameter, field) && `must come before "${validator.parameter}"`;
    case 'gt':
      return text < bound(validator.parameter, field) && `must not come before "${validator.parameter}"`;
    case 'regexp': {
      const matches = matchesPattern(validator.parameter, text);
      if (matches === 'too-slow') return `takes too long to check against the pattern ${validator.parameter}`;
      return !matches && `must match the pattern ${validator.parameter}`;
    }
  }
}

const isMailAddress = (text: string): boolean =>
  text.length <= 254 && /^[^\s@,;<>]+@[\p{L}\p{M}\d-]+(\.[\p{L}\p{M}\d-]+)+$/u.test(text);

const isWebAddress = (text: string): boolean => /^(https?|ftp):\/\/\S+$/i.test(text) && URL.canParse(text);

/** Texts compare as dates only when both are written the same way. */
function bound(parameter: string, field: ValueField): string {
  return isDate(field) ? normaliseDate(parameter) : parameter;
}
