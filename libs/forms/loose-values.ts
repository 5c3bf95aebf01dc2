import { holdsValue } from './field-traits.js';
import { defaultValue, normalise } from './normalise.js';
import { Refusal } from './refusal.js';
import type { Fault, Field, Values } from './types.js';

/** For values that are not submitted yet: no validator applies, and names that are no field are passed over. */
export function normaliseValues(
  fields: readonly Field[],
  input: Record<string, unknown>,
): { values: Values; faults: Fault[] } {
  const [values, faults] = [new Map<string, Values[string]>(), [] as Fault[]];
  for (const field of fields.filter(holdsValue).filter(({ name }) => Object.hasOwn(input, name))) {
    try {
      const value = normalise(field, input[field.name]);
      if (value !== undefined) values.set(field.name, value);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      faults.push({ field: field.name, message: `${field.name} ${error.message}.` });
    }
  }
  return { values: Object.fromEntries(values), faults };
}

/** The defaults that the definition gives. */
export const startingValues = (fields: readonly Field[]): Values =>
  Object.fromEntries(
    fields.filter(holdsValue).flatMap((field) => {
      const value = defaultValue(field);
      return value === undefined ? [] : [[field.name, value] as const];
    }),
  );
