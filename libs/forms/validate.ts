import { isDeepStrictEqual } from 'node:util';
import { Problem } from '#libs/platform';
import { holdsValue, isRequired } from './field-traits.js';
import { defaultValue, normalise } from './normalise.js';
import { Refusal } from './refusal.js';
import type { Fault, Field, FieldValue, ValueField, Values } from './types.js';
import { applyValidators } from './validators.js';

interface ValidationOptions {
  /** What is stored now. Fields that the input leaves out keep these values. Without it, they get their defaults. */
  current?: Values;
  /** Normalised values that take the place of the fields' own defaults. */
  defaults?: Values;
  /** For writers other than a person at the form, such as rules and imports. */
  allowReadonly?: boolean;
}

type Validation = { ok: true; values: Values } | { ok: false; faults: Fault[] };

const FAULTS_IN_MESSAGE = 20;

export class InvalidValues extends Problem {
  constructor(readonly faults: Fault[]) {
    const messages = faults.slice(0, FAULTS_IN_MESSAGE).map(({ message }) => message);
    if (faults.length > messages.length) messages.push(`And ${faults.length - messages.length} more.`);
    super('invalid-value', messages.join(' '));
  }
}

/**
 * Gives the values of the sound fields, and one fault for each of the others. `null` or an empty text clears
 * a field. A value that is left out or sent back unchanged is kept unchecked, so a changed definition drops nothing.
 */
export function assessValues(
  fields: readonly Field[],
  input: Record<string, unknown>,
  { current, defaults = {}, allowReadonly = false }: ValidationOptions = {},
): { values: Values; faults: Fault[] } {
  const given = new Map(Object.entries(input).filter(([, value]) => value !== undefined));
  const values = new Map(Object.entries(current ?? {}));
  const faults: Fault[] = [];
  const refuse = (field: string, why: string): void => void faults.push({ field, message: `${field} ${why}.` });

  for (const field of fields.filter(holdsValue)) {
    const { name } = field;
    const locked = field.readonly && !allowReadonly;
    try {
      const before = current ? values.get(name) : startingValue(field, defaults);
      const value = given.has(name) ? changedValue(field, given.get(name), before, locked) : before;
      if (!value && !locked && isRequired(field)) throw new Refusal('is required');
      if (value === undefined) values.delete(name);
      else values.set(name, value);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refuse(name, error.message);
    }
  }

  const defined = new Set(fields.map(({ name }) => name));
  for (const [name, value] of given) {
    if (defined.has(name) || isDeepStrictEqual(value, values.get(name))) continue;
    // The value of a field that left the definition can still be cleared.
    if (values.has(name) && (value === null || value === '')) values.delete(name);
    else refuse(name, 'is not a field of this form');
  }

  return { values: Object.fromEntries(values), faults };
}

/** Gives the complete set of values to store, or the faults. */
export function validateValues(
  fields: readonly Field[],
  input: Record<string, unknown>,
  options?: ValidationOptions,
): Validation {
  const { values, faults } = assessValues(fields, input, options);
  return faults.length > 0 ? { ok: false, faults } : { ok: true, values };
}

/** As `validateValues`, but throws `InvalidValues`. */
export function requireValidValues(
  fields: readonly Field[],
  input: Record<string, unknown>,
  options?: ValidationOptions,
): Values {
  const result = validateValues(fields, input, options);
  if (!result.ok) throw new InvalidValues(result.faults);
  return result.values;
}

const startingValue = (field: ValueField, defaults: Values): FieldValue | undefined =>
  Object.hasOwn(defaults, field.name) ? defaults[field.name] : defaultValue(field);

function changedValue(
  field: ValueField,
  input: unknown,
  before: FieldValue | undefined,
  locked: boolean,
): FieldValue | undefined {
  if (isDeepStrictEqual(input, before)) return before;
  const value = normalise(field, input);
  if (isDeepStrictEqual(value, before)) return before;
  // A form shows a checkbox without a value as unticked, and sends it back that way.
  if (locked && value === false && before === undefined) return before;
  if (locked) throw new Refusal('is read-only');
  if (value !== undefined) applyValidators(field, value);
  return value;
}
