// Definitions are plain JSON, so that they can be stored and sent to the web interface as they are.

/** The attributes with which a form names its plugins. */
export const FORM_PLUGINS = [
  'validatorClassName',
  'interceptorClassName',
  'defaultValueClassName',
  'autocompleteValueClassName',
] as const;

export interface Form extends Partial<Record<(typeof FORM_PLUGINS)[number], string>> {
  fields: Field[];
  otherAttributes?: Record<string, string>;
}

export interface PropertyGroup extends Form {
  name: string;
  label: string;
  visible: boolean;
  /** If set, each of its fields is read-only too. */
  readonly: boolean;
}

export interface WorkflowForm extends Form {
  task?: string;
}

export type Validator =
  | { type: 'req' | 'alpha' | 'num' | 'dec' | 'email' | 'url' }
  | { type: 'minlen' | 'maxlen' | 'min' | 'max'; parameter: number }
  | { type: 'lt' | 'gt' | 'regexp'; parameter: string }
  | { type: 'plugin'; className: string; parameter?: string };

export interface Option {
  label: string;
  value: string;
  selected: boolean;
}

export interface ItemReference {
  label: string;
  path?: string;
  uuid?: string;
}

export interface FieldBase {
  name: string;
  label: string;
  width?: string;
  height?: string;
  /** The workflow variable that fills the field. */
  data?: string;
  /** The plugin that serves the field. */
  className?: string;
  /** Attributes that mean nothing to this library, kept for plugins. */
  otherAttributes?: Record<string, string>;
}

interface Editable extends FieldBase {
  readonly: boolean;
  validators: Validator[];
}

interface InputField extends Editable {
  element: 'input';
  type: 'text' | 'date' | 'link' | 'folder';
  value?: string;
}

interface TextareaField extends Editable {
  element: 'textarea';
  value?: string;
}

interface CheckboxField extends Editable {
  element: 'checkbox';
  value?: boolean;
}

export interface SelectField extends Editable {
  element: 'select';
  type: 'simple' | 'multiple';
  options: Option[];
  table?: string;
  optionsQuery?: string;
  optionsData?: string;
  suggestion?: string;
}

export interface SuggestboxField extends Editable {
  element: 'suggestbox';
  /** Only a box that names a plugin may lack the queries and the title. */
  filterQuery?: string;
  valueQuery?: string;
  dialogTitle?: string;
  /** In a form that is prepared for display: the label of its value. */
  options?: Option[];
  table?: string;
  filterMinLen?: number;
}

export interface UploadField extends Editable {
  element: 'upload';
  type: 'create' | 'update';
  folderPath?: string;
  folderUuid?: string;
  documentName?: string;
  documentUuid?: string;
}

interface DisplayField extends FieldBase {
  element: 'text' | 'separator';
}

interface ButtonField extends FieldBase {
  element: 'button';
  transition?: string;
  confirmation?: string;
  validate: boolean;
  style: string;
}

interface ItemListField extends FieldBase {
  element: 'download' | 'print';
  items: ItemReference[];
  validators: Validator[];
}

/** A field that holds a value. */
export type ValueField = InputField | TextareaField | CheckboxField | SelectField | SuggestboxField | UploadField;
export type Field = ValueField | DisplayField | ButtonField | ItemListField;

export type FieldValue = string | boolean | string[];
export type Values = Record<string, FieldValue>;

/** The message is a whole sentence that names the field. */
export interface Fault {
  field: string;
  message: string;
}
