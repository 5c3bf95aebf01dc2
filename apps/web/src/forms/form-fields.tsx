import { Fragment, type ReactNode } from 'react';
import { ApiError } from '../api/errors.js';
import type { Field } from '../items/property-definitions.js';
import { FormField } from './form-field.js';
import { LookUpField } from './lookup-field.js';
import type { LookUp, Value, Values } from './values.js';

const DRAWN_HERE = ['input', 'textarea', 'checkbox', 'select', 'suggestbox', 'text', 'separator'];

/** The server's rules are the only ones. Its messages start with the field's name, which users never see. */
function faultAt({ name, label }: Field, error: unknown): string | undefined {
  const message = error instanceof ApiError ? error.faults.find(({ field }) => field === name)?.message : undefined;
  return message?.startsWith(`${name}: `) ? message.slice(name.length + 2) : message?.replace(name, () => label);
}

/** Whether the fields show all of the error, so that the form need not. */
export const showsFaults = (fields: Field[], error: unknown): boolean =>
  error instanceof ApiError &&
  error.faults.length > 0 &&
  error.faults.every(({ field }) => fields.some(({ name }) => name === field));

interface Props {
  fields: Field[];
  values: Values;
  /** Gets the one value that has changed. */
  onChange: (changes: Values) => void;
  readOnly?: boolean;
  /** What the server answered to the last submission. */
  error?: unknown;
  /** Without it, fields that name a plugin for suggestions take typed text. */
  lookUp?: LookUp;
  /** Draws, in their places, the elements that only workflow forms have. */
  renderOther?: (field: Field, fault: string | undefined) => ReactNode;
}

/** The fields of a property group, a report or a task. */
export function FormFields({
  fields,
  values,
  onChange,
  readOnly = false,
  error,
  lookUp,
  renderOther,
}: Props): ReactNode {
  function draw(field: Field): ReactNode {
    const { element, name, className, suggestion } = field;
    const fault = faultAt(field, error);
    if (!DRAWN_HERE.includes(element)) return renderOther?.(field, fault);
    const props = { field, readOnly, value: values[name], error: fault };
    const change = (value: Value): void => onChange({ [name]: value });
    return lookUp && (element === 'suggestbox' ? className : suggestion) ? (
      <LookUpField {...props} onChange={change} lookUp={lookUp} />
    ) : (
      <FormField {...props} onChange={change} />
    );
  }
  return fields.map((field, index) => <Fragment key={`${index} ${field.name}`}>{draw(field)}</Fragment>);
}
