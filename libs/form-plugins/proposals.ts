import { holdsValue, normaliseValues, type Values } from '#libs/forms';
import { Problem } from '#libs/platform';
import { ENTRIES } from './answers.js';
import type { Filling } from './filling.js';

/** What takes the place of the definition's defaults in a new form. */
export async function defaultsOf(filling: Filling): Promise<Values> {
  const { actor, form, circumstances } = filling;
  if (circumstances.current || !form.defaultValueClassName) return { ...circumstances.prefilled };
  const plugin = filling.plugin('default-values', form.defaultValueClassName);
  const entries = await plugin.call('defaults', filling.inForm(), { actor, returns: ENTRIES });
  const { values, faults } = normaliseValues(form.fields, entries);
  if (faults.length > 0) throw await plugin.failure(new Error(`Its default is wrong: ${faults[0].message}`));
  return { ...values, ...circumstances.prefilled };
}

/** A proposal is a guess, so one that its field cannot hold is left out. */
export async function completionsOf(filling: Filling, typed: Record<string, unknown>): Promise<Values> {
  const { actor, form, circumstances } = filling;
  if (!form.autocompleteValueClassName) throw new Problem('not-found', 'This form names no autocomplete plugin.');
  const { values } = normaliseValues(form.fields, { ...circumstances.prefilled, ...circumstances.current, ...typed });
  const entries = await filling
    .plugin('autocomplete', form.autocompleteValueClassName)
    .call('complete', { ...filling.inForm(), values }, { actor, returns: ENTRIES });
  const editable = form.fields.filter((field) => holdsValue(field) && !field.readonly);
  return normaliseValues(editable, entries).values;
}
