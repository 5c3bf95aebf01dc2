import { Injectable } from '@nestjs/common';
import { holdsValue, quote, type Option, type Values } from '#libs/forms';
import { Problem, type Actor } from '#libs/platform';
import { Plugins } from '#libs/plugins';
import { suggestionsFor } from './choices.js';
import { prepared, type PreparedForm } from './display.js';
import { Filling, type Circumstances, type NamedForm } from './filling.js';
import { completionsOf } from './proposals.js';
import { validated } from './validation.js';

export interface Question {
  field: string;
  text: string;
  limit: number;
}

/** Serves any form with the plugins that it names. Authorise the actor first, and call it outside any transaction. */
@Injectable()
export class FormPlugins {
  constructor(private readonly plugins: Plugins) {}

  /** The fields with their options, and the values to start from. A plugin that fails only adds a warning. */
  prepare(actor: Actor, form: NamedForm, circumstances: Circumstances = {}): Promise<PreparedForm> {
    return prepared(new Filling(this.plugins, actor, form, circumstances));
  }

  /** As `requireValidValues`, with the plugins. One that is needed and is missing or fails is thrown as a problem. */
  validate(
    actor: Actor,
    form: NamedForm,
    input: Record<string, unknown>,
    circumstances: Circumstances = {},
  ): Promise<Values> {
    return validated(new Filling(this.plugins, actor, form, circumstances), input);
  }

  /** For a `suggestbox` with a `className`, or a `select` with a `suggestion`. */
  async suggest(
    actor: Actor,
    form: NamedForm,
    { field: name, text, limit }: Question,
    circumstances: Circumstances = {},
  ): Promise<Pick<Option, 'value' | 'label'>[]> {
    const field = form.fields.filter(holdsValue).find((candidate) => candidate.name === name);
    const found =
      field && (await suggestionsFor(new Filling(this.plugins, actor, form, circumstances), field, text.trim()));
    if (!found) throw new Problem('not-found', `The form has no field ${quote(name)} that makes suggestions.`);
    return found.slice(0, limit).map(({ value, label }) => ({ value, label }));
  }

  /** What the form's autocomplete plugin proposes, given what the user has typed so far. */
  complete(
    actor: Actor,
    form: NamedForm,
    typed: Record<string, unknown>,
    circumstances: Circumstances = {},
  ): Promise<Values> {
    return completionsOf(new Filling(this.plugins, actor, form, circumstances), typed);
  }
}
