import { freeName } from '../model/names.js';
import { element, type FormElement } from './form-xml.js';

export interface Attribute {
  name: AttributeName;
  /** The first is the default. */
  choices?: readonly string[];
  /** It is true or false, and this by default. */
  flag?: boolean;
  /** It has to be written even when it is empty. */
  always?: boolean;
  /** Few forms need it. */
  rare?: boolean;
}

// prettier-ignore
type AttributeName =
  | 'label' | 'name' | 'type' | 'value' | 'readonly' | 'data' | 'width' | 'height' | 'className' | 'table' | 'optionsQuery'
  | 'optionsData' | 'suggestion' | 'filterQuery' | 'valueQuery' | 'dialogTitle' | 'filterMinLen' | 'folderPath' | 'folderUuid'
  | 'documentName' | 'documentUuid' | 'transition' | 'confirmation' | 'validate' | 'style' | 'selected' | 'path' | 'uuid'
  | 'parameter';

export type ChildTag = 'option' | 'validator' | 'node';

interface Kind {
  attributes: Attribute[];
  children: ChildTag[];
}

const plain = (...names: AttributeName[]): Attribute[] => names.map((name) => ({ name }));
const rare = (...names: AttributeName[]): Attribute[] => names.map((name) => ({ name, rare: true }));
const always = (...names: AttributeName[]): Attribute[] => names.map((name) => ({ name, always: true }));
const typed = (...choices: string[]): Attribute => ({ name: 'type', choices });

const kind = (own: Attribute[], ...children: ChildTag[]): Kind => ({
  attributes: [...always('label', 'name'), ...own, ...rare('data', 'width', 'height', 'className')],
  children,
});
const editable = (own: Attribute[], ...children: ChildTag[]): Kind =>
  kind([...own, { name: 'readonly', flag: false }], ...children, 'validator');

// prettier-ignore
const BUTTON_STYLES = [
  'yes', 'no', 'add', 'delete', 'download', 'downloadZip', 'home', 'view', 'change', 'compact', 'clean', 'search',
  'save', 'comment',
];

/** The elements of a workflow form. */
export const KINDS = {
  input: editable([typed('text', 'date', 'link', 'folder'), { name: 'value' }]),
  textarea: editable(plain('value')),
  checkbox: editable([{ name: 'value', flag: false }]),
  select: editable(
    [typed('simple', 'multiple'), ...rare('optionsData', 'optionsQuery', 'table', 'suggestion')],
    'option',
  ),
  suggestbox: editable([...always('dialogTitle', 'filterQuery', 'valueQuery'), ...rare('table', 'filterMinLen')]),
  upload: editable([
    typed('create', 'update'),
    ...plain('folderPath', 'documentName'),
    ...rare('folderUuid', 'documentUuid'),
  ]),
  download: kind([], 'node'),
  print: kind([], 'node'),
  text: kind([]),
  separator: kind([]),
  button: kind([
    ...plain('transition', 'confirmation'),
    { name: 'style', choices: BUTTON_STYLES },
    { name: 'validate', flag: true },
  ]),
} satisfies Record<string, Kind>;

export type Tag = keyof typeof KINDS;
export const TAGS = Object.keys(KINDS) as Tag[];
export const isTag = (tag: string): tag is Tag => Object.hasOwn(KINDS, tag);

export const PLAIN_VALIDATORS = ['req', 'alpha', 'num', 'dec', 'email', 'url'];
const VALIDATORS = [...PLAIN_VALIDATORS, 'minlen', 'maxlen', 'min', 'max', 'lt', 'gt', 'regexp'];

export const CHILD_ATTRIBUTES: Record<ChildTag, Attribute[]> = {
  option: [...always('label', 'value'), { name: 'selected', flag: false }],
  validator: [{ name: 'type', choices: VALIDATORS, always: true }, { name: 'parameter' }],
  node: [...always('label'), ...plain('path', 'uuid')],
};

const blank = (attributes: Attribute[]): Record<string, string> =>
  Object.fromEntries(attributes.filter(({ always }) => always).map(({ name, choices }) => [name, choices?.[0] ?? '']));

export function newField(tag: Tag, label: string, others: FormElement[]): FormElement {
  const taken = others.map(({ attributes }) => attributes.name);
  return element(tag, { ...blank(KINDS[tag].attributes), label, name: freeName(tag, taken, '') });
}

export const newChild = (tag: ChildTag): FormElement => element(tag, blank(CHILD_ATTRIBUTES[tag]));
