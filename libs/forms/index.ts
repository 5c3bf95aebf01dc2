export { parsePropertyGroups, parseWorkflowForms } from './definitions.js';
export { holdsValue, isDate } from './field-traits.js';
export { searchKind, type SearchKind } from './search.js';
export type { Fault, Field, FieldValue, Option, PropertyGroup, Validator, Values, WorkflowForm } from './types.js';
export { InvalidValues, requireValidValues, validateValues, type ValidationOptions } from './validate.js';
export { decodeXml } from './xml-encoding.js';
