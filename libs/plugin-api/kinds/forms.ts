import type { Method, PluginOf } from '../context.js';
import type { Item, Properties } from '../item.js';

/** A plain text is its own label. */
export type Choice = string | { value: string; label?: string };

export interface FormField {
  /** As in the XML: `input`, `select`, `separator` and so on. */
  readonly element: string;
  readonly name: string;
  readonly type?: string;
  /** What else the XML gives, such as `table`, `filterQuery` and attributes of your own. */
  readonly attributes: Readonly<Record<string, string>>;
  label: string;
  readonly: boolean;
  hidden: boolean;
  options: { value: string; label: string }[];
}

/** A property group, a task's form or a report's. */
export interface Form {
  /** Of the group, the task or the report. */
  readonly name: string;
  readonly fields: readonly FormField[];
  /** Attributes of your own on the XML element. */
  readonly attributes: Readonly<Record<string, string>>;
}

export interface InForm {
  form: Form;
  /** What the form is filled in for. A report has no item, and a task may have none. */
  item: Item | null;
}

export interface InField extends InForm {
  field: FormField;
}

export interface Submission extends InForm {
  /** All of the form's values, also those that this write leaves as they are. */
  values: Properties;
  /** The values before this write; null if there are none yet. */
  stored: Properties | null;
}

/** Values by field name, in any form that the API takes. */
export type Entries = Record<string, string | number | boolean | string[] | Date | null | undefined>;

export interface FieldValidatorPlugin extends PluginOf<'field-validator'> {
  /** Says what is wrong with a new value, or returns null. It is not asked about an empty one. */
  validate: Method<InField & { value: string; parameter?: string }, string | null | undefined>;
}

export interface FormValidatorPlugin extends PluginOf<'form-validator'> {
  /** Runs once every field is sound. Says what is wrong with the form or, by name, with its fields; or returns null. */
  validate: Method<Submission, string | Record<string, string> | null | undefined>;
}

export interface FormInterceptorPlugin extends PluginOf<'form-interceptor'> {
  /** Runs before the first values are validated. It may change `values`, also read-only ones, or throw to refuse. */
  add?: Method<Submission, void>;
  /** As `add`, for every later write. */
  set?: Method<Submission, void>;
  /** Runs before the form is shown. It may change `values` and the fields. That changes only what is shown. */
  get?: Method<Submission, void>;
}

export interface DefaultValuesPlugin extends PluginOf<'default-values'> {
  /** The values that a new form starts with. */
  defaults: Method<InForm, Entries>;
}

export interface AutocompletePlugin extends PluginOf<'autocomplete'> {
  /** Proposes values when the user asks for them. `values` is what the form holds so far. Nothing is stored. */
  complete: Method<InForm & { values: Properties }, Entries>;
}

export interface SelectOptionsPlugin extends PluginOf<'select-options'> {
  /** They follow the options in the XML. A value that is in neither list is refused. */
  options: Method<InField, Choice[]>;
}

export interface SuggestBoxPlugin extends PluginOf<'suggest-box'> {
  /** The entries that match what the user has typed. */
  find: Method<InField & { text: string }, Choice[]>;
  /** What people see for a stored value. Null says that there is no such entry, and the value is refused. */
  labelOf: Method<InField & { value: string }, string | null | undefined>;
}

export interface SuggestionPlugin extends PluginOf<'suggestion'> {
  /** More options for a select, as the user types. A value is accepted if it is suggested for itself as the text. */
  suggest: Method<InField & { text: string }, string[]>;
}

export type FormPlugin =
  | FieldValidatorPlugin
  | FormValidatorPlugin
  | FormInterceptorPlugin
  | DefaultValuesPlugin
  | AutocompletePlugin
  | SelectOptionsPlugin
  | SuggestBoxPlugin
  | SuggestionPlugin;
