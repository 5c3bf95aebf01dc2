import { ElementReader } from './element-reader.js';
import { GROUP_ELEMENTS, readField, WORKFLOW_ELEMENTS } from './field-definitions.js';
import { holdsValue } from './field-traits.js';
import { FORM_PLUGINS, type Field, type PropertyGroup, type WorkflowForm } from './types.js';
import { readXml } from './xml.js';

/** Reads a `PropertyGroups.xml`. Throws the `Problem` `invalid-definition`, which names the line and the cause. */
export function parsePropertyGroups(xml: Buffer | string): PropertyGroup[] {
  const root = new ElementReader(readXml(xml));
  if (root.name !== 'property-groups') root.fail('cannot be the root; expected <property-groups>');
  const names = new Set<string>();
  return root.children(['property-group']).map((element) => {
    const group = readGroup(element);
    claim(names, group.name, element);
    return group;
  });
}

/** Reads `<workflow-forms>`, or a single `<workflow-form>`, which needs no `task`. Throws as `parsePropertyGroups`. */
export function parseWorkflowForms(xml: Buffer | string): WorkflowForm[] {
  const root = new ElementReader(readXml(xml));
  if (root.name === 'workflow-form') return [readWorkflowForm(root)];
  if (root.name !== 'workflow-forms') root.fail('cannot be the root; expected <workflow-forms> or <workflow-form>');
  const tasks = new Set<string>();
  return root.children(['workflow-form']).map((element) => {
    claim(tasks, element.required('task'), element);
    return readWorkflowForm(element);
  });
}

function readGroup(element: ElementReader): PropertyGroup {
  const readonly = element.flag('readonly', false);
  return {
    name: element.required('name'),
    label: element.present('label'),
    visible: element.flag('visible', true),
    readonly,
    fields: readFields(element, GROUP_ELEMENTS).map((field) =>
      readonly && holdsValue(field) ? { ...field, readonly } : field,
    ),
    ...element.optionals(...FORM_PLUGINS),
    ...element.rest(),
  };
}

function readWorkflowForm(element: ElementReader): WorkflowForm {
  return {
    ...element.optionals('task', ...FORM_PLUGINS),
    fields: readFields(element, WORKFLOW_ELEMENTS),
    ...element.rest(),
  };
}

export function readFields(form: ElementReader, allowed: readonly string[]): Field[] {
  const names = new Set<string>();
  return form.children(allowed).map((element) => {
    const field = readField(element);
    if (holdsValue(field)) claim(names, field.name, element);
    return field;
  });
}

function claim(taken: Set<string>, name: string, element: ElementReader): void {
  if (taken.has(name)) element.fail(`defines "${name}" a second time`);
  taken.add(name);
}
