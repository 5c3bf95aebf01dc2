import { parsePropertyGroups, validateValues, type Field } from '../index.js';

/** The fields start on line 3. */
export const groupXml = (fields: string, attributes = ''): string =>
  `<property-groups>\n<property-group label="Lease" name="okg:lease" ${attributes}>\n${fields}\n</property-group>\n</property-groups>`;

export const fieldsOf = (fields: string, attributes = ''): Field[] =>
  parsePropertyGroups(groupXml(fields, attributes))[0].fields;

/** An input named `f`. */
export const input = (attributes = '', children = ''): string =>
  `<input label="F" name="f" ${attributes}>${children}</input>`;

export const validator = (type: string, parameter?: string): string =>
  `<validator type="${type}" ${parameter === undefined ? '' : `parameter="${parameter}"`}/>`;

/** What the field `f` stores for a value, or the message with which it is refused. */
export function submit(field: string, value: unknown): { stored?: unknown; refused?: string } {
  const result = validateValues(fieldsOf(field), { f: value });
  return result.ok ? { stored: result.values.f } : { refused: result.faults[0].message };
}
