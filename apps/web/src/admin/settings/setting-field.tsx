import { Anchor, Code, Group, PasswordInput, SimpleGrid, Stack, Switch, Text, TextInput } from '@mantine/core';
import { useId, type ReactNode } from 'react';
import type { Schemas } from '../../api/client.js';
import { formatSize } from '../../shared/format.js';
import { settings as texts, table } from '../../texts/admin.js';
import { Aside } from '../parts/cells.js';

export type Definition = Schemas['SettingDefinition'];
/** What was entered. Null asks for a reset. */
export type Entry = string | boolean | null;

const TIME_UNITS = Object.entries({ day: 86_400, hour: 3_600, minute: 60 });

export const asText = (value: unknown): string =>
  typeof value === 'string' ? value : (JSON.stringify(value ?? undefined) ?? '');

/** Large numbers of bytes and seconds, as people say them. */
function inWords(key: string, text: string): string | undefined {
  if (!/^\d+$/.test(text)) return undefined;
  if (/\.(bytes|file\.size)$/.test(key)) return formatSize(Number(text));
  const [unit, seconds] = TIME_UNITS.find(([, length]) => Number(text) >= length) ?? [];
  if (!key.endsWith('.seconds') || !seconds) return undefined;
  return (Number(text) / seconds).toLocaleString(undefined, {
    style: 'unit',
    unit,
    unitDisplay: 'long',
    maximumFractionDigits: 1,
  });
}

const withCode = (about: string): ReactNode =>
  about.split('`').map((part, n) => (n % 2 === 1 ? <Code key={n}>{part}</Code> : part));

interface FieldProps {
  definition: Definition;
  stored: unknown;
  entry: Entry | undefined;
  onChange: (entry: Entry) => void;
}

export function SettingField({ definition, stored, entry, onChange }: FieldProps): ReactNode {
  const { key, about, secret, isSet, default: fallback } = definition;
  const id = useId();
  const value = entry === null ? fallback : (entry ?? stored);
  const text = asText(value);
  const canReset = secret ? isSet && entry !== null : text !== asText(fallback);
  const hint = secret ? (canReset ? texts.secretSet : texts.secretUnset) : inWords(key, text);
  const Input = secret ? PasswordInput : TextInput;
  const labelling = { id, 'aria-describedby': `${id}-about` };
  return (
    <SimpleGrid
      cols={{ base: 1, md: 2 }}
      spacing="xl"
      verticalSpacing={6}
      py="xs"
      style={{ borderTop: '1px solid var(--line)' }}
    >
      <div className="wrap-anywhere">
        <Text component="label" htmlFor={id} size="sm" fw={600}>
          {key}
        </Text>
        <Text id={`${id}-about`} c="dimmed" size="sm">
          {withCode(about)}
        </Text>
      </div>
      <Stack gap={4} maw={420}>
        {typeof fallback === 'boolean' ? (
          <Switch {...labelling} my={6} checked={value === true} onChange={({ target }) => onChange(target.checked)} />
        ) : (
          <Input
            {...labelling}
            inputMode={typeof fallback === 'number' ? 'numeric' : undefined}
            autoComplete={secret ? 'new-password' : 'off'}
            value={text}
            onChange={({ target }) => onChange(target.value)}
          />
        )}
        <Group justify="space-between" gap="xs">
          <Aside>{hint}</Aside>
          {canReset && (
            <Anchor
              component="button"
              type="button"
              size="xs"
              aria-label={table.actionOn(texts.reset, key)}
              onClick={() => onChange(null)}
            >
              {texts.reset}
            </Anchor>
          )}
        </Group>
      </Stack>
    </SimpleGrid>
  );
}
