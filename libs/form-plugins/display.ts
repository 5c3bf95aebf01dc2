import { z } from 'zod';
import { holdsValue, normaliseValues, startingValues, type Field, type Values } from '#libs/forms';
import { Problem } from '#libs/platform';
import { faultIn } from '#libs/toolkit';
import { SHOWN_FIELD } from './answers.js';
import { labelOf, optionsOf } from './choices.js';
import type { Filling } from './filling.js';
import { defaultsOf } from './proposals.js';

interface Shown {
  fields: Field[];
  values: Values;
}

export interface PreparedForm extends Shown {
  /** Whether the user can ask for values to be proposed. */
  autocomplete: boolean;
  /** One sentence for each plugin that is missing or has failed. The form is shown without its part. */
  warnings: string[];
}

async function withChoices(filling: Filling, field: Field, value: Values[string] | undefined): Promise<Field> {
  if (field.element === 'select') return { ...field, options: await optionsOf(filling, field) };
  if (field.element !== 'suggestbox' || !field.className || typeof value !== 'string') return field;
  return { ...field, options: [{ value, label: (await labelOf(filling, field, value)) ?? value, selected: false }] };
}

async function intercepted(filling: Filling, shown: Shown): Promise<Shown> {
  const name = filling.form.interceptorClassName;
  const plugin = name ? filling.plugin('form-interceptor', name) : undefined;
  if (!plugin?.offers('get')) return shown;
  const input = { ...filling.inForm(shown.fields), values: structuredClone(shown.values), stored: filling.stored };
  await plugin.call('get', input, { actor: filling.actor });
  const changed = z.array(SHOWN_FIELD).length(shown.fields.length).safeParse(input.form.fields);
  if (changed.error) throw await plugin.failure(new Error(`get left the fields wrong: ${faultIn(changed.error)}`));

  const fields = shown.fields.flatMap((field, index): Field[] => {
    const { label, readonly, hidden, options } = changed.data[index];
    if (hidden) return [];
    if (!holdsValue(field)) return [{ ...field, label }];
    return [{ ...field, label, readonly: readonly || field.readonly, ...(field.element === 'select' && { options }) }];
  });
  // A stored value that its field could no longer take is still shown.
  const { values, faults } = normaliseValues(fields, input.values);
  const kept = Object.entries(shown.values).filter(([name]) => faults.some(({ field }) => field === name));
  return { fields, values: { ...values, ...Object.fromEntries(kept) } };
}

export async function prepared(filling: Filling): Promise<PreparedForm> {
  const { form, circumstances } = filling;
  const warnings = new Set<string>();
  const orElse = <T>(fallback: T, attempt: Promise<T>): Promise<T> =>
    attempt.catch((error: unknown) => {
      if (!(error instanceof Problem)) throw error;
      warnings.add(error.message);
      return fallback;
    });

  const values = circumstances.current ?? {
    ...startingValues(form.fields),
    ...(await orElse(circumstances.prefilled, defaultsOf(filling))),
  };
  const fields = await Promise.all(
    form.fields.map((field) => orElse(field, withChoices(filling, field, values[field.name]))),
  );
  const shown = await orElse({ fields, values }, intercepted(filling, { fields, values }));
  return { ...shown, autocomplete: Boolean(form.autocompleteValueClassName), warnings: [...warnings] };
}
