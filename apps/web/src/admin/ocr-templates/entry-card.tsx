import {
  Button,
  Group,
  NativeSelect,
  NumberInput,
  Paper,
  SimpleGrid,
  Stack,
  Text,
  TextInput,
  UnstyledButton,
} from '@mantine/core';
import { ChevronDown, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client.js';
import type { Field } from '../../items/property-definitions.js';
import { t } from '../../texts/index.js';
import { ocrTemplates as texts } from '../../texts/ocr-templates.js';
import { usualParserOf, type Entry } from './draft.js';
import { fitted } from './geometry.js';

interface Props {
  entry: Entry;
  name: string;
  open: boolean;
  pages: number;
  parsers: Schemas['OcrParser'][];
  /** Those that no other zone fills. */
  properties: Field[];
  onToggle: () => void;
  onChange: (changes: Partial<Entry>) => void;
  onRemove: () => void;
}

const EDGES = ['left', 'top', 'width', 'height'] as const;

/** A choice that is gone stays listed, so that it is seen and not silently replaced. */
function optionsOf(all: { name: string; label: string }[], chosen: string): { value: string; label: string }[] {
  const listed = all.some(({ name }) => name === chosen) ? all : [...all, { name: chosen, label: chosen }];
  return listed.map(({ name, label }) => ({ value: name, label }));
}

function Settings({ entry, pages, parsers, properties, onChange, onRemove }: Props): ReactNode {
  const { kind, zone } = entry;
  const lastPage = Math.max(pages, zone.page ?? 1);
  const parser = parsers.find(({ name }) => name === entry.parser);
  const typed = (
    name: 'target' | 'pattern' | 'parameter',
  ): { value: string; onChange: (event: { target: { value: string } }) => void } => ({
    value: entry[name],
    onChange: ({ target }) => onChange({ [name]: target.value }),
  });
  function keepOnPage(): void {
    const kept = fitted(zone);
    if (EDGES.some((edge) => kept[edge] !== zone[edge])) onChange({ zone: { ...zone, ...kept } });
  }
  function chooseProperty(target: string): void {
    const property = properties.find(({ name }) => name === target);
    onChange({ target, ...(property && { parser: usualParserOf(property), parameter: '' }) });
  }
  return (
    <Stack gap="xs" mt="xs">
      {kind === 'control' ? (
        <TextInput label={texts.expected} description={texts.expectedHint} {...typed('target')} />
      ) : (
        <NativeSelect
          label={texts.property}
          data={optionsOf(properties, entry.target)}
          value={entry.target}
          onChange={({ target }) => chooseProperty(target.value)}
        />
      )}
      <NativeSelect
        label={texts.parser}
        description={parser?.description}
        data={optionsOf(
          parsers.filter((each) => each.kind === `ocr-${kind}-parser`),
          entry.parser,
        )}
        value={entry.parser}
        onChange={({ target }) => onChange({ parser: target.value, parameter: '' })}
      />
      {parser?.parameter && <TextInput label={parser.parameter} {...typed('parameter')} />}
      <TextInput label={texts.pattern} description={texts.patternHint} spellCheck={false} {...typed('pattern')} />
      <SimpleGrid cols={4} spacing="xs">
        {EDGES.map((edge) => (
          <NumberInput
            key={edge}
            label={texts.inPercent(texts.edges[edge])}
            {...{ min: 0, max: 100, step: 0.5, decimalScale: 1, hideControls: true, allowNegative: false }}
            allowedDecimalSeparators={['.', ',']}
            value={Math.round(zone[edge] * 1000) / 10}
            onChange={(value) => typeof value === 'number' && onChange({ zone: { ...zone, [edge]: value / 100 } })}
            onBlur={keepOnPage}
          />
        ))}
      </SimpleGrid>
      <Group justify="space-between" align="flex-end">
        {lastPage > 1 && (
          <NativeSelect
            label={texts.pageLabel}
            data={Array.from({ length: lastPage }, (_, index) => String(index + 1))}
            value={zone.page}
            onChange={({ target }) => onChange({ zone: { ...zone, page: Number(target.value) } })}
          />
        )}
        <Button variant="default" size="xs" ml="auto" onClick={onRemove}>
          {t.common.remove}
        </Button>
      </Group>
    </Stack>
  );
}

export function EntryCard(props: Props): ReactNode {
  const { entry, name, open, onToggle } = props;
  const { reading } = entry;
  const Chevron = open ? ChevronDown : ChevronRight;
  return (
    <Paper role="group" aria-label={name} withBorder p="xs" className="wrap-anywhere">
      <Group justify="space-between" gap="xs" wrap="nowrap">
        <UnstyledButton aria-expanded={open} onClick={onToggle} flex="1 0 40%">
          <Group gap={4} wrap="nowrap" fz="sm" fw={600}>
            <Chevron size={16} />
            {name}
          </Group>
        </UnstyledButton>
        {reading && (
          <Text size="sm" fw={600} c={reading.good ? undefined : 'var(--mantine-color-error)'}>
            {reading.verdict}
          </Text>
        )}
      </Group>
      {reading && (
        <Text size="xs" c="dimmed" className="keep-lines" ml={20}>
          {[reading.text && texts.read(reading.text), reading.error].filter(Boolean).join('\n')}
        </Text>
      )}
      {open && <Settings {...props} />}
    </Paper>
  );
}
