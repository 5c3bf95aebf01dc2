import { Autocomplete, Checkbox, NativeSelect, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { builder as texts } from '../../texts/workflows.js';
import type { Attribute } from './catalogue.js';
import { withAttribute, type FormElement } from './form-xml.js';

interface Props {
  attribute: Attribute;
  of: FormElement;
  onChange: (changed: FormElement) => void;
  /** Values to offer while the user types. */
  suggestions?: string[];
}

export function AttributeInput({ attribute, of, onChange, suggestions }: Props): ReactNode {
  const { name, choices, flag, always } = attribute;
  const value = of.attributes[name] as string | undefined;
  const label = texts.attributeOf[of.tag]?.[name] ?? texts.attributes[name];
  const byDefault = choices?.[0] ?? String(flag ?? '');
  const set = (next: string): void =>
    onChange(withAttribute(of, name, next === byDefault && !always ? undefined : next));

  if (flag !== undefined) {
    const checked = (value ?? byDefault).toLowerCase() === 'true';
    return <Checkbox size="xs" py={7} label={label} checked={checked} onChange={() => set(String(!checked))} />;
  }
  const input = { size: 'xs', label, value: value ?? byDefault, description: texts.attributeHints[name] };
  if (choices) {
    const data = [...new Set([...choices, input.value])].map((each) => ({
      value: each,
      label: (name === 'type' && texts.types[each]) || each,
    }));
    return <NativeSelect {...input} data={data} onChange={({ target }) => set(target.value)} />;
  }
  if (suggestions) return <Autocomplete {...input} data={suggestions} onChange={set} />;
  return <TextInput {...input} onChange={({ target }) => set(target.value)} />;
}
