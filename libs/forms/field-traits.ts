import { FORM_PLUGINS, type Field, type Form, type SelectField, type ValueField } from './types.js';

const NUMERIC_VALIDATORS = ['num', 'dec', 'min', 'max'];

export const holdsValue = (field: Field): field is ValueField => 'readonly' in field;

export const isDate = (field: Field): boolean => field.element === 'input' && field.type === 'date';

export const isRequired = (field: ValueField): boolean => field.validators.some(({ type }) => type === 'req');

/** The format has no element for numbers: a validator makes a text input one. */
export const isNumber = (field: Field): boolean =>
  field.element === 'input' &&
  field.type === 'text' &&
  field.validators.some(({ type }) => NUMERIC_VALIDATORS.includes(type));

/** False if a query, a plugin or a workflow variable supplies options that the definition does not list. */
export const listsAllOptions = (field: SelectField): boolean =>
  !field.optionsQuery && !field.optionsData && !field.className && !field.suggestion;

function fieldNamesPlugin(field: ValueField): boolean {
  if (field.validators.some(({ type }) => type === 'plugin')) return true;
  if (field.element === 'select') return Boolean(field.className ?? field.suggestion);
  return field.element === 'suggestbox' && Boolean(field.className);
}

export const namesPlugins = (form: Form): boolean =>
  FORM_PLUGINS.some((attribute) => form[attribute]) || form.fields.filter(holdsValue).some(fieldNamesPlugin);
