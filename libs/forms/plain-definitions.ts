import { readFields } from './definitions.js';
import { ElementReader } from './element-reader.js';
import { GROUP_ELEMENTS } from './field-definitions.js';
import type { Field } from './types.js';
import type { XmlElement } from './xml.js';

type Attributes = Record<string, string | number | boolean | undefined>;

interface PlainField {
  element?: string;
  options?: Attributes[];
  validators?: Attributes[];
}

function elementOf(name: string, attributes: object, children: XmlElement[] = []): XmlElement {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return { name, attributes: Object.fromEntries(given.map(([key, value]) => [key, String(value)])), children };
}

/** Reads fields that are written as objects, by the rules of the XML. Throws the `Problem` `invalid-definition`. */
export function readPlainFields(fields: readonly PlainField[]): Field[] {
  const elements = fields.map(({ element = 'input', options = [], validators = [], ...attributes }) =>
    elementOf(element, attributes, [
      ...options.map((option) => elementOf('option', { label: option.value, ...option })),
      ...validators.map((validator) => elementOf('validator', validator)),
    ]),
  );
  return readFields(new ElementReader(elementOf('form', {}, elements)), GROUP_ELEMENTS);
}
