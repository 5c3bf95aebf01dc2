import { quote, type Option, type SelectField, type SuggestboxField, type ValueField } from '#libs/forms';
import { CHOICES, LABEL, SUGGESTIONS } from './answers.js';
import type { Filling } from './filling.js';

/** Those of the definition, and then the plugin's. */
export async function optionsOf(filling: Filling, field: SelectField): Promise<Option[]> {
  if (!field.className) return field.options;
  const more = await filling
    .plugin('select-options', field.className, field)
    .call('options', filling.inField(field), { actor: filling.actor, returns: CHOICES });
  const listed = new Set(field.options.map(({ value }) => value));
  return [...field.options, ...more.filter(({ value }) => !listed.has(value) && listed.add(value))];
}

/** Undefined if the box's plugin knows no such entry. */
export async function labelOf(filling: Filling, field: SuggestboxField, value: string): Promise<string | undefined> {
  if (!field.className) return value;
  const label = await filling
    .plugin('suggest-box', field.className, field)
    .call('labelOf', { ...filling.inField(field), value }, { actor: filling.actor, returns: LABEL });
  return label ?? undefined;
}

/** Undefined for a field that names no plugin for suggestions. */
export async function suggestionsFor(filling: Filling, field: ValueField, text: string): Promise<Option[] | undefined> {
  const [question, { actor }] = [{ ...filling.inField(field), text }, filling];
  if (field.element === 'suggestbox' && field.className) {
    if ([...text].length < (field.filterMinLen ?? 0)) return [];
    return filling.plugin('suggest-box', field.className, field).call('find', question, { actor, returns: CHOICES });
  }
  if (field.element !== 'select' || !field.suggestion) return undefined;
  const values = await filling
    .plugin('suggestion', field.suggestion, field)
    .call('suggest', question, { actor, returns: SUGGESTIONS });
  const labels = new Map(field.options.map(({ value, label }) => [value, label]));
  return values.map((value) => ({ value, label: labels.get(value) ?? value, selected: false }));
}

/** Says which of the values the field's plugins do not offer, in words that follow the field's name. */
export async function unoffered(filling: Filling, field: ValueField, values: string[]): Promise<string | undefined> {
  if (field.element === 'suggestbox') {
    return (await labelOf(filling, field, values[0])) === undefined ? `has no entry ${quote(values[0])}` : undefined;
  }
  if (field.element !== 'select') return undefined;
  const isListedElsewhere = Boolean(field.optionsQuery ?? field.optionsData);
  if (!field.className && (isListedElsewhere || !field.suggestion)) return undefined;

  const lacks = (options: Option[], wanted: string): boolean => !options.some(({ value }) => value === wanted);
  const strangers = values.filter((value) => lacks(field.options, value));
  const options = strangers.length > 0 ? await optionsOf(filling, field) : [];
  for (const value of strangers.filter((stranger) => lacks(options, stranger))) {
    if (lacks((await suggestionsFor(filling, field, value)) ?? [], value)) return `has no option ${quote(value)}`;
  }
  return undefined;
}
