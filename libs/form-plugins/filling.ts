import type { Field, Form, Values } from '#libs/forms';
import { Problem, type Actor } from '#libs/platform';
import type { FormField, FormPlugin, InField, InForm } from '#libs/plugin-api';
import type { PluginHandle, PluginOfKind, Plugins } from '#libs/plugins';
import { itemView, type Located } from '#libs/repository';

/** A property group, a task's form or a report's. */
export type NamedForm = Form & { name?: string; task?: string };

export interface Circumstances {
  /** What the form is filled in for. The actor must be able to read it. */
  item?: Located;
  /** What is stored. Without it the form is new, and starts from its defaults. */
  current?: Values;
  /** For a new form: normalised values that go before all defaults, such as a run's variables. */
  prefilled?: Values;
}

const PASSED_ON = ['table', 'optionsQuery', 'optionsData', 'filterQuery', 'valueQuery', 'data'];

function fieldView(field: Field): FormField {
  const known = Object.entries(field).filter(([attribute]) => PASSED_ON.includes(attribute));
  return {
    element: field.element,
    name: field.name,
    ...('type' in field && { type: field.type }),
    attributes: { ...field.otherAttributes, ...Object.fromEntries(known) },
    label: field.label,
    readonly: 'readonly' in field && field.readonly,
    hidden: false,
    options: field.element === 'select' ? field.options.map(({ value, label }) => ({ value, label })) : [],
  };
}

/** One user's dealings with one form. */
export class Filling {
  constructor(
    private readonly plugins: Plugins,
    readonly actor: Actor,
    readonly form: NamedForm,
    readonly circumstances: Circumstances,
  ) {}

  /** A plugin that is not there is the installation's fault, not the user's. `field` is the one that names it. */
  plugin<K extends FormPlugin['kind']>(kind: K, name: string, field?: Field): PluginHandle<PluginOfKind<K>> {
    const plugin = this.plugins.find(kind, name);
    if (plugin) return plugin;
    const state = this.plugins.named(name)?.fields.kind === kind ? 'is disabled' : 'is not loaded';
    const needer = field ? `The field "${field.label || field.name}"` : 'This form';
    throw new Problem('plugin-failed', `${needer} needs the ${kind} plugin ${name}, which ${state}.`);
  }

  /** Made anew for each call, since a plugin may change what it is given. */
  inForm(fields = this.form.fields): InForm {
    const { name, task, otherAttributes } = this.form;
    const { item } = this.circumstances;
    return {
      form: { name: name ?? task ?? '', fields: fields.map(fieldView), attributes: { ...otherAttributes } },
      item: item ? structuredClone(itemView(item, this.actor)) : null,
    };
  }

  inField(field: Field): InField {
    return { ...this.inForm(), field: fieldView(field) };
  }

  get stored(): Values | null {
    return structuredClone(this.circumstances.current ?? null);
  }
}
