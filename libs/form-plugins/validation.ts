import { isDeepStrictEqual } from 'node:util';
import { assessValues, holdsValue, InvalidValues, type Fault, type ValueField, type Values } from '#libs/forms';
import { Problem } from '#libs/platform';
import { COMPLAINT, COMPLAINTS } from './answers.js';
import { unoffered } from './choices.js';
import type { Filling } from './filling.js';
import { defaultsOf } from './proposals.js';

type Input = Record<string, unknown>;

const valueIn = (values: Values | undefined, name: string): Values[string] | undefined =>
  values && Object.hasOwn(values, name) ? values[name] : undefined;

/** The values that the interceptor has changed. One that it has deleted is null. */
async function amendmentsTo(filling: Filling, input: Input, defaults: Values): Promise<Input> {
  const { actor, form, circumstances } = filling;
  if (!form.interceptorClassName) return {};
  const plugin = filling.plugin('form-interceptor', form.interceptorClassName);
  const method = circumstances.current ? 'set' : 'add';
  if (!plugin.offers(method)) return {};

  // It sees faulty text as it was typed, so that it can mend it.
  const { values: offered, faults } = assessValues(form.fields, input, { current: circumstances.current, defaults });
  for (const { name, readonly } of form.fields.filter(holdsValue)) {
    const typed = input[name];
    if (!readonly && typeof typed === 'string' && faults.some(({ field }) => field === name)) offered[name] = typed;
  }
  const submission = { ...filling.inForm(), values: structuredClone(offered), stored: filling.stored };
  await plugin.call(method, submission, { actor, refusesWith: 'refused' });
  const names = new Set([...Object.keys(offered), ...Object.keys(submission.values)]);
  return Object.fromEntries(
    [...names]
      .filter((name) => !isDeepStrictEqual(offered[name], submission.values[name]))
      .map((name) => [name, submission.values[name] ?? null]),
  );
}

/** As with the built-in validators, what is stored already is not checked again. */
async function faultsOf(filling: Filling, field: ValueField, values: Values): Promise<Fault[]> {
  const { name } = field;
  const textsIn = (from?: Values): string[] => [valueIn(from, name) ?? []].flat().map(String);
  const held = new Set(textsIn(filling.circumstances.current));
  const texts = textsIn(values).filter((text) => !held.has(text));
  if (texts.length === 0) return [];

  const stranger = await unoffered(filling, field, texts);
  if (stranger) return [{ field: name, message: `${name} ${stranger}.` }];
  for (const { className, parameter } of field.validators.filter((validator) => validator.type === 'plugin')) {
    const plugin = filling.plugin('field-validator', className, field);
    for (const value of texts) {
      const question = { ...filling.inField(field), value, parameter };
      const complaint = await plugin.call('validate', question, { actor: filling.actor, returns: COMPLAINT });
      if (complaint) return [{ field: name, message: `${name}: ${complaint}` }];
    }
  }
  return [];
}

async function requireSoundAsAWhole(filling: Filling, values: Values): Promise<void> {
  const { actor, form } = filling;
  if (!form.validatorClassName) return;
  const submission = { ...filling.inForm(), values: structuredClone(values), stored: filling.stored };
  const complaints = await filling
    .plugin('form-validator', form.validatorClassName)
    .call('validate', submission, { actor, returns: COMPLAINTS });
  if (!complaints) return;
  if (typeof complaints === 'string') throw new Problem('invalid-value', complaints);
  const faults = Object.entries(complaints).flatMap(([field, complaint]) =>
    complaint ? { field, message: `${field}: ${complaint}` } : [],
  );
  if (faults.length > 0) throw new InvalidValues(faults);
}

export async function validated(filling: Filling, input: Input): Promise<Values> {
  const { form, circumstances } = filling;
  const defaults = await defaultsOf(filling);
  const amendments = await amendmentsTo(filling, input, defaults);
  const fields = form.fields.map((field) =>
    holdsValue(field) && Object.hasOwn(amendments, field.name) ? { ...field, readonly: false } : field,
  );
  const { values, faults } = assessValues(
    fields,
    { ...input, ...amendments },
    { current: circumstances.current, defaults },
  );
  const more = await Promise.all(fields.filter(holdsValue).map((field) => faultsOf(filling, field, values)));
  faults.push(...more.flat());
  if (faults.length > 0) throw new InvalidValues(faults);
  await requireSoundAsAWhole(filling, values);
  return values;
}
