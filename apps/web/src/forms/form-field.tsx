import { Checkbox, Divider, MultiSelect, NativeSelect, TagsInput, Text, Textarea, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { hasValidator, isNumeric, type Field } from '../items/property-definitions.js';
import { choicesIn, optionsOf, type Value } from './values.js';

export interface FieldProps {
  field: Field;
  value: Value | undefined;
  onChange: (value: Value) => void;
  readOnly: boolean;
  error?: string;
}

export function FormField({ field, value, onChange, error, ...props }: FieldProps): ReactNode {
  const { element, type, label, options = [] } = field;
  const readOnly = props.readOnly || field.readonly;
  const common = { label, error, required: hasValidator(field, 'req') };
  const text = {
    value: String(value ?? ''),
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value),
  };

  if (element === 'separator') return <Divider label={label} />;
  if (element === 'text') return <Text size="sm">{label}</Text>;
  if (element === 'textarea')
    return <Textarea {...common} {...text} readOnly={readOnly} autosize minRows={2} maxRows={12} />;
  if (element === 'checkbox') {
    return (
      <Checkbox
        {...common}
        checked={value === true}
        onChange={({ target }) => onChange(target.checked)}
        disabled={readOnly}
      />
    );
  }
  if (element === 'select') {
    const chosen = choicesIn(value);
    const data = optionsOf(options, chosen);
    const isClosed = options.length > 0 || Boolean(field.className);
    if (type === 'multiple') {
      const list = { ...common, value: chosen, onChange, readOnly };
      return isClosed ? <MultiSelect {...list} data={data} /> : <TagsInput {...list} />;
    }
    if (isClosed) return <NativeSelect {...common} {...text} data={['', ...data]} disabled={readOnly} />;
  }
  // A date field shows a stored time of day only as text.
  const isDay = type === 'date' && !text.value.includes('T');
  return (
    <TextInput
      {...common}
      {...text}
      type={isDay ? 'date' : 'text'}
      inputMode={isNumeric(field) ? 'decimal' : undefined}
      readOnly={readOnly}
    />
  );
}
