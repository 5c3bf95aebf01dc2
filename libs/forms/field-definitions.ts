import { errorMessage } from '#libs/platform';
import { normaliseDate } from './dates.js';
import type { ElementReader } from './element-reader.js';
import { holdsValue, isDate } from './field-traits.js';
import { defaultValue } from './normalise.js';
import { compilePattern } from './pattern.js';
import { Refusal } from './refusal.js';
import type { Field, FieldBase, ItemReference, Option, Validator, ValueField } from './types.js';
import { applyValidators } from './validators.js';

export const GROUP_ELEMENTS = ['input', 'textarea', 'checkbox', 'select', 'suggestbox', 'text', 'separator'];
export const WORKFLOW_ELEMENTS = [...GROUP_ELEMENTS, 'button', 'upload', 'download', 'print'];

// prettier-ignore
const BUTTON_STYLES = [
  'yes', 'no', 'add', 'delete', 'download', 'downloadZip', 'home', 'view', 'change', 'compact', 'clean', 'search',
  'save', 'comment',
];
// prettier-ignore
const VALIDATOR_TYPES = [
  'req', 'alpha', 'num', 'dec', 'email', 'url', 'minlen', 'maxlen', 'min', 'max', 'lt', 'gt', 'regexp', 'plugin',
] as const;

const SUGGESTBOX_ATTRIBUTES = ['filterQuery', 'valueQuery', 'dialogTitle'] as const;

const CHILDREN: Record<string, string[] | undefined> = {
  select: ['option', 'validator'],
  download: ['node', 'validator'],
  print: ['node', 'validator'],
  text: [],
  separator: [],
  button: [],
};

export function readField(element: ElementReader): Field {
  const base: FieldBase = {
    name: element.required('name'),
    label: element.present('label'),
    ...element.optionals('width', 'height', 'data', 'className'),
  };
  const field = { ...specialise(base, element), ...element.rest() };
  if (holdsValue(field)) checkOwnValues(field, element);
  return field;
}

/** A bad default or date limit is the author's fault, and must not surface as that of whoever fills in the form. */
function checkOwnValues(field: ValueField, element: ElementReader): void {
  try {
    const value = defaultValue(field);
    if (value !== undefined) applyValidators(field, value);
    for (const validator of field.validators) {
      if (isDate(field) && (validator.type === 'lt' || validator.type === 'gt')) normaliseDate(validator.parameter);
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    element.fail(`has a default or a limit that ${error.message}`);
  }
}

function specialise(base: FieldBase, element: ElementReader): Field {
  const children = element.children(CHILDREN[element.name] ?? ['validator']);
  const named = (wanted: string): ElementReader[] => children.filter(({ name }) => name === wanted);
  const validators = named('validator').map(readValidator);
  const editable = { ...base, readonly: element.flag('readonly', false), validators };
  for (const child of children) child.children([]);

  switch (element.name) {
    case 'input':
      return {
        element: 'input',
        ...editable,
        type: element.choice('type', ['text', 'date', 'link', 'folder']),
        ...element.optionals('value'),
      };
    case 'textarea':
      return { element: 'textarea', ...editable, ...element.optionals('value') };
    case 'checkbox':
      return {
        element: 'checkbox',
        ...editable,
        ...(element.optional('value') ? { value: element.flag('value', false) } : {}),
      };
    case 'select':
      return {
        element: 'select',
        ...editable,
        type: element.choice('type', ['simple', 'multiple']),
        options: named('option').map(readOption),
        ...element.optionals('table', 'optionsQuery', 'optionsData', 'suggestion'),
      };
    case 'suggestbox':
      return {
        element: 'suggestbox',
        ...editable,
        ...(base.className
          ? element.optionals(...SUGGESTBOX_ATTRIBUTES)
          : Object.fromEntries(SUGGESTBOX_ATTRIBUTES.map((name) => [name, element.present(name)]))),
        ...element.optionals('table'),
        ...(element.optional('filterMinLen') ? { filterMinLen: element.integer('filterMinLen') } : {}),
      };
    case 'upload':
      return {
        element: 'upload',
        ...editable,
        type: element.choice('type', ['create', 'update']),
        ...element.optionals('folderPath', 'folderUuid', 'documentName', 'documentUuid'),
      };
    case 'button':
      return {
        element: 'button',
        ...base,
        validate: element.flag('validate', true),
        style: element.choice('style', BUTTON_STYLES),
        ...element.optionals('transition', 'confirmation'),
      };
    case 'download':
    case 'print':
      return { element: element.name, ...base, items: named('node').map(readItemReference), validators };
    default:
      return { element: element.name === 'text' ? 'text' : 'separator', ...base };
  }
}

const readOption = (element: ElementReader): Option => ({
  label: element.present('label'),
  value: element.present('value'),
  selected: element.flag('selected', false),
});

const readItemReference = (element: ElementReader): ItemReference => ({
  label: element.present('label'),
  ...element.optionals('path', 'uuid'),
});

function readValidator(element: ElementReader): Validator {
  const type = element.choice('type', VALIDATOR_TYPES);
  switch (type) {
    case 'minlen':
    case 'maxlen':
    case 'min':
    case 'max':
      return { type, parameter: element.integer('parameter') };
    case 'lt':
    case 'gt':
      return { type, parameter: element.required('parameter') };
    case 'regexp':
      return { type, parameter: readPattern(element) };
    case 'plugin':
      return readPluginValidator(element);
    default:
      return { type };
  }
}

/** Beside a `className`, the `parameter` is for the plugin. Alone, it names the plugin. */
function readPluginValidator(element: ElementReader): Validator {
  const { className, ...rest } = element.optionals('className', 'parameter');
  if (className) return { type: 'plugin', className, ...rest };
  return { type: 'plugin', className: rest.parameter ?? element.required('className') };
}

function readPattern(element: ElementReader): string {
  const pattern = element.raw('parameter') || element.required('parameter');
  try {
    compilePattern(pattern);
  } catch (error) {
    element.fail(`has a bad pattern: ${errorMessage(error)}`);
  }
  return pattern;
}
