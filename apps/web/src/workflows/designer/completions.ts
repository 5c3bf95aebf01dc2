import type { ScriptCompletion, XmlCompletion } from '../../shared/code-editor/index.js';
import { scriptGlobals, properties as texts } from '../../texts/workflows.js';
import { CHILD_ATTRIBUTES, KINDS, TAGS, type Attribute } from '../form-builder/catalogue.js';
import { fieldsOf, readForm, type FormElement } from '../form-builder/form-xml.js';
import type { Drawing, DrawnStep } from '../model/drawing.js';

const WITHOUT_VALUE = ['text', 'separator', 'button', 'download', 'print'];

function fieldsIn({ form = '', name }: DrawnStep): FormElement[] {
  try {
    return fieldsOf(readForm(form), name).filter(({ tag }) => !WITHOUT_VALUE.includes(tag));
  } catch {
    // The check reports it.
    return [];
  }
}

/** What a workflow's scripts see, with the variables that its forms and scripts set. */
export function scriptCompletions({ steps, transitions }: Drawing): ScriptCompletion[] {
  const scripts = [...steps, ...transitions].map(({ script }) => script ?? '').join('\n');
  const assigned = [...scripts.matchAll(/\bcontext\.[\w$]+(?=\s*=[^=])/g)].map(([name]) => ({ name }));
  const fromForms = steps.flatMap((step) =>
    fieldsIn(step)
      .filter(({ attributes }) => /^[a-z_$][\w$]*$/i.test(attributes.name ?? ''))
      .map(({ attributes: { name, label } }) => ({
        name: `context.${name}`,
        info: texts.fieldOf(label ?? name, step.name),
      })),
  );
  const globals = scriptGlobals.map(([signature, info]) => {
    const [, name, detail] = /^([\w.]+):? ?(.*)$/.exec(signature)!;
    return { name, detail, info };
  });
  return [...globals, ...assigned, ...fromForms];
}

/** The elements of a form, and for a button the transitions that it can take. */
export function formCompletions(transitions: string[]): XmlCompletion[] {
  const complete = ({ name, choices, flag }: Attribute): { name: string; values?: readonly string[] } => ({
    name,
    values: name === 'transition' ? transitions : flag === undefined ? choices : ['true', 'false'],
  });
  return [
    { name: 'workflow-form', top: true, children: TAGS },
    ...TAGS.map((name) => ({ name, children: KINDS[name].children, attributes: KINDS[name].attributes.map(complete) })),
    ...Object.entries(CHILD_ATTRIBUTES).map(([name, all]) => ({ name, children: [], attributes: all.map(complete) })),
  ];
}
