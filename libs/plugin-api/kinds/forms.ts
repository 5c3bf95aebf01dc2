import type { Method, PluginOf } from '../context.js';

export interface FieldValidatorPlugin extends PluginOf<'field-validator'> {
  /** Says what is wrong with the value, or returns null. */
  validate: Method<{ value: string }, string | null>;
}

export type FormPlugin = FieldValidatorPlugin;
