import { Injectable } from '@nestjs/common';
import { FormPlugins, type PreparedForm } from '#libs/form-plugins';
import { assessValues, holdsValue, InvalidValues, type Field, type Values, type WorkflowForm } from '#libs/forms';
import { Problem, type Actor } from '#libs/platform';
import type { Located } from '#libs/repository';
import { References } from '#libs/toolkit';
import { formOf, type Edge } from '../definition/graph.js';
import type { Step } from '../definition/shape.js';
import type { Variables } from '../rows.js';
import { bound, prefilled, variablesFrom } from './binding.js';

/** Where someone meets a form: at a task, or at the start. */
export interface FormSite {
  actor: Actor;
  step: Step;
  /** The run's item, if the actor can read it. */
  item?: Located;
  variables: Variables;
}

/** Forms that were written for OpenKM start their paths at its root. */
export const withoutOkmRoot = (path: string): string => path.replace(/^\/okm:root(\/|$)/, '/');

/** As in scripts, `uuid` is the id of the run's item. */
export const scopeOf = ({ item, variables }: FormSite): Variables => ({ uuid: item?.id, ...variables });

function formAt(site: FormSite): { form: WorkflowForm; circumstances: { item?: Located; prefilled: Values } } {
  const [form, scope] = [formOf(site.step), scopeOf(site)];
  const fields = form.fields.map((field) => bound(field, scope));
  return { form: { ...form, fields }, circumstances: { item: site.item, prefilled: prefilled(fields, scope) } };
}

function skipsValidation(fields: Field[], { name }: Edge): boolean {
  const buttons = fields.filter((field) => field.element === 'button');
  const leading = buttons.filter(({ transition }) => !name || !transition || transition === name);
  return leading.length > 0 && leading.every(({ validate }) => !validate);
}

/** Shows the forms of tasks and starts, and takes their values. */
@Injectable()
export class Forms {
  constructor(
    private readonly plugins: FormPlugins,
    private readonly references: References,
  ) {}

  preview(actor: Actor, form: string): Promise<PreparedForm> {
    return this.show({ actor, step: { name: 'preview', type: 'start', form }, variables: {} });
  }

  async show(site: FormSite): Promise<PreparedForm> {
    const { form, circumstances } = formAt(site);
    const prepared = await this.plugins.prepare(site.actor, form, circumstances);
    return { ...prepared, fields: await Promise.all(prepared.fields.map((field) => this.shown(site.actor, field))) };
  }

  suggest(site: FormSite, question: Parameters<FormPlugins['suggest']>[2]): ReturnType<FormPlugins['suggest']> {
    const { form, circumstances } = formAt(site);
    return this.plugins.suggest(site.actor, form, question, circumstances);
  }

  propose(site: FormSite, typed: Variables): Promise<Values> {
    const { form, circumstances } = formAt(site);
    return this.plugins.complete(site.actor, form, typed, circumstances);
  }

  /** The variables that the form sets when it is sent by that transition. */
  async accept(site: FormSite, typed: Variables, edge: Edge): Promise<Variables> {
    const { form, circumstances } = formAt(site);
    const editable = new Set(form.fields.flatMap((field) => (holdsValue(field) && !field.readonly ? field.name : [])));
    // What the user could have changed is checked as if it were typed.
    const entries = Object.entries(circumstances.prefilled);
    const input = { ...Object.fromEntries(entries.filter(([name]) => editable.has(name))), ...typed };
    const fixed = Object.fromEntries(entries.filter(([name]) => !editable.has(name)));
    try {
      const values = await this.plugins.validate(site.actor, form, input, { item: site.item, prefilled: fixed });
      await this.requireUploaded(site.actor, form.fields, values, circumstances.prefilled);
      return variablesFrom(form.fields, values, site.variables);
    } catch (error) {
      if (!(error instanceof Problem && error.code === 'invalid-value' && skipsValidation(form.fields, edge)))
        throw error;
      // Such a button always gets through, but takes only the sound values along.
      const { values, faults } = assessValues(form.fields, input, { defaults: fixed });
      const faulty = [...faults, ...(error instanceof InvalidValues ? error.faults : [])].map(({ field }) => field);
      const sound = form.fields.filter(({ name, element }) => !faulty.includes(name) && element !== 'upload');
      return variablesFrom(sound, values, site.variables);
    }
  }

  /** Without the places of items that the actor may not know of. */
  private async shown(actor: Actor, field: Field): Promise<Field> {
    if (field.element === 'upload') {
      return { ...field, folderPath: undefined, folderUuid: undefined, documentUuid: undefined };
    }
    if (field.element !== 'download' && field.element !== 'print') return field;
    const items = [];
    for (const { label, uuid, path } of field.items) {
      const reference = uuid || path;
      const item = reference ? await this.references.find(actor, withoutOkmRoot(reference)) : undefined;
      if (item) items.push({ label: label || item.row.name, uuid: item.id, path: item.path });
    }
    return { ...field, items };
  }

  private async requireUploaded(actor: Actor, fields: Field[], values: Values, before: Values): Promise<void> {
    for (const { name } of fields.filter(({ element }) => element === 'upload')) {
      if (values[name] === before[name] || !values[name]) continue;
      const item = await this.references.find(actor, String(values[name]));
      if (item?.row.sha256) values[name] = item.id;
      else throw new InvalidValues([{ field: name, message: `${name} must be the id of an uploaded document.` }]);
    }
  }
}
