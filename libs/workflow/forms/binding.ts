import { z } from 'zod';
import { holdsValue, normaliseValues, type Field, type Option, type ValueField, type Values } from '#libs/forms';
import { ownValue, textOf } from '../engine/templates.js';
import type { Variables } from '../rows.js';

const LABELLED = z.object({ value: z.unknown(), label: z.unknown().optional() });

function optionsIn(list: unknown): Option[] {
  return [list ?? []].flat().map((entry: unknown) => {
    const { value, label = value } = LABELLED.safeParse(entry).data ?? { value: entry, label: entry };
    return { value: textOf(value), label: textOf(label), selected: false };
  });
}

/** Puts in what a field takes from variables, other than its value. */
export function bound(field: Field, variables: Variables): Field {
  if (field.element === 'select' && field.optionsData) {
    const options = [...field.options, ...optionsIn(ownValue(variables, field.optionsData))];
    return { ...field, options, optionsData: undefined };
  }
  const data = field.data ? ownValue(variables, field.data) : undefined;
  if (data === undefined) return field;
  if (field.element === 'text') return { ...field, label: textOf(data) };
  if (field.element !== 'download' && field.element !== 'print') return field;
  return { ...field, items: [...field.items, ...optionsIn(data).map(({ value }) => ({ label: '', uuid: value }))] };
}

/** A field starts from the variable that `data` names, else from the one of its own name. */
export function prefilled(fields: Field[], variables: Variables): Values {
  const entries = fields.filter(holdsValue).map(({ element, name, data }): [string, unknown] => {
    // An upload's `data` says where the file goes.
    const named = data && element !== 'upload' ? ownValue(variables, data) : undefined;
    return [name, named ?? ownValue(variables, name)];
  });
  return normaliseValues(fields, Object.fromEntries(entries)).values;
}

function emptyValue(field: ValueField): unknown {
  if (field.element === 'checkbox') return false;
  return field.element === 'select' && field.type === 'multiple' ? [] : undefined;
}

/** Each field overwrites its variable, even when left empty. A read-only one leaves a variable that exists as it is. */
export function variablesFrom(fields: Field[], values: Values, before: Variables): Variables {
  const written = fields
    .filter(holdsValue)
    .filter(({ readonly, name, data }) => !readonly || data || ownValue(before, name) === undefined);
  return Object.fromEntries(written.map((field) => [field.name, ownValue(values, field.name) ?? emptyValue(field)]));
}
