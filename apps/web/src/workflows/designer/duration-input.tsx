import { Group, Input, NumberInput, TextInput } from '@mantine/core';
import { useId, useState, type ReactNode } from 'react';
import { properties as texts } from '../../texts/workflows.js';
import { readDuration, writeDuration } from '../model/duration.js';

interface Props {
  label: string;
  description: string;
  error?: string;
  value: string | undefined;
  onChange: (duration: string | undefined) => void;
}

/** Days and hours. An imported duration that they cannot express is edited as it is written. */
export function DurationInput({ label, description, error, value, onChange }: Props): ReactNode {
  const id = useId();
  const parts = readDuration(value);
  const [isTyping, setTyping] = useState(false);
  if (!parts || isTyping) {
    return (
      <TextInput
        {...{ label, description, error }}
        value={value ?? ''}
        onChange={({ target }) => onChange(target.value)}
        onFocus={() => setTyping(true)}
        onBlur={() => setTyping(false)}
      />
    );
  }
  return (
    <Input.Wrapper
      {...{ label, description, error }}
      role="group"
      aria-labelledby={id}
      labelElement="div"
      labelProps={{ id }}
    >
      <Group gap="xs" grow wrap="nowrap" align="end" my={4}>
        {(['days', 'hours'] as const).map((unit) => (
          <NumberInput
            key={unit}
            size="xs"
            label={texts[unit]}
            value={parts[unit] || ''}
            placeholder="0"
            max={9999}
            clampBehavior="strict"
            allowNegative={false}
            allowDecimal={false}
            hideControls
            onChange={(number) => onChange(writeDuration({ ...parts, [unit]: Number(number) }))}
          />
        ))}
        <TextInput size="xs" variant="filled" label={texts.iso} value={value ?? ''} readOnly tabIndex={-1} />
      </Group>
    </Input.Wrapper>
  );
}
