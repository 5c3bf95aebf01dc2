import type { Field } from '../items/property-definitions.js';

export type Value = string | boolean | string[];
export type Values = Record<string, Value | undefined>;

export interface Choice {
  value: string;
  label: string;
}

/** Asks the server what a field's plugin suggests for the text that was typed. */
export type LookUp = (question: { field: string; text: string }, signal: AbortSignal) => Promise<Choice[]>;

function defaultOf({ element, type, value, options = [] }: Field): Value | undefined {
  if (element !== 'select') return value;
  const selected = options.filter((option) => option.selected).map((option) => option.value);
  return type === 'multiple' ? selected : selected[0];
}

export const defaultsOf = (fields: Field[]): Values =>
  Object.fromEntries(fields.map((field) => [field.name, defaultOf(field)]));

export const choicesIn = (value: Value | undefined): string[] => [value ?? []].flat().map(String).filter(Boolean);

/** Each value once. What is chosen is among them, since a stored value may have left the definition. */
export function optionsOf(offered: Choice[], chosen: string[]): Choice[] {
  const labels = new Map(offered.map(({ value, label }) => [value, label]));
  return [...new Set([...labels.keys(), ...chosen])]
    .filter(Boolean)
    .map((value) => ({ value, label: labels.get(value) ?? value }));
}

/** The values that the user could have typed. The server supplies the read-only ones itself. */
export const editableValues = (fields: Field[], values: Values): Values =>
  Object.fromEntries(fields.filter(({ readonly }) => readonly === false).map(({ name }) => [name, values[name]]));
