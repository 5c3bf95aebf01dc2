import { Button, Group, NativeSelect, SegmentedControl, Stack, Text } from '@mantine/core';
import { useId, useState, type ReactNode } from 'react';
import { api, apiUrl } from '../../api/client.js';
import { useList } from '../../api/queries.js';
import type { Field } from '../../items/property-definitions.js';
import { notify } from '../../shared/notify.js';
import { Empty } from '../../shared/states.js';
import { ocrTemplates as texts } from '../../texts/ocr-templates.js';
import { Section } from '../parts/section.js';
import { nameOf, newEntry, ofKind, type Draft, type Entry, type Kind } from './draft.js';
import classes from './editor.module.css';
import { EntryCard } from './entry-card.js';
import type { Rectangle } from './geometry.js';
import { Sheet } from './sheet.js';
import type { Template } from './templates.js';

interface Props {
  template: Template;
  draft: Draft;
  properties: Field[];
  change: (update: (before: Draft) => Draft) => void;
  /** Goes above the list of zones. */
  children: ReactNode;
}

const KINDS = ['control', 'field'] as const;
const FIRST_PLACE = { left: 0.35, top: 0.2, width: 0.3, height: 0.03 };

/** The sample with its zones, and their settings beside it. */
export function Zones({ template: { id, sample }, draft, properties, change, children }: Props): ReactNode {
  const helpId = useId();
  const parsers = useList(['admin', 'ocr-parsers'], () => api.GET('/ocr-parsers')).data ?? [];
  const [selected, setSelected] = useState<number>();
  const [drawing, setDrawing] = useState<Kind>(ofKind(draft, 'control').length > 0 ? 'field' : 'control');
  const [chosenPage, setChosenPage] = useState(1);
  const pages = sample?.pages ?? [];
  const wantedPage = draft.entries.find(({ key }) => key === selected)?.zone.page ?? chosenPage;
  const page = Math.max(1, Math.min(wantedPage, pages.length));
  const freeFor = (own?: Entry): Field[] =>
    properties.filter(({ name }) => ofKind(draft, 'field').every((entry) => entry === own || entry.target !== name));

  const setEntries = (update: (entries: Entry[]) => Entry[]): void =>
    change((before) => ({ ...before, entries: update(before.entries) }));
  const edit = (key: number, changes: Partial<Entry>): void =>
    setEntries((all) => all.map((entry) => (entry.key === key ? { ...entry, ...changes, reading: undefined } : entry)));
  function select(key: number | undefined): void {
    setChosenPage(page);
    setSelected(key);
  }
  function add(kind: Kind, rectangle: Rectangle): void {
    const [property] = kind === 'field' ? freeFor() : [];
    if (kind === 'field' && !property) return notify(texts.allFilled);
    const entry = newEntry({ ...rectangle, page }, property);
    setEntries((all) => [...all, entry]);
    select(entry.key);
    setDrawing('field');
  }

  return (
    <div className={classes.columns}>
      {sample ? (
        <Stack gap="xs">
          <Group gap="xs">
            <Text size="sm">{texts.drawing}</Text>
            <SegmentedControl
              size="xs"
              aria-label={texts.drawing}
              data={KINDS.map((value) => ({ value, label: texts.kinds[value] }))}
              value={drawing}
              onChange={setDrawing}
            />
            {pages.length > 1 && (
              <NativeSelect
                {...{ size: 'xs', ml: 'auto', 'aria-label': texts.pageLabel, value: page }}
                data={pages.map((_, index) => ({ value: String(index + 1), label: texts.page(index + 1) }))}
                onChange={({ target }) => [setSelected(undefined), setChosenPage(Number(target.value))]}
              />
            )}
          </Group>
          <Text size="xs" c="dimmed" id={helpId}>
            {texts.help}
          </Text>
          <Sheet
            picture={{
              source: apiUrl(`/ocr-templates/${id}/sample/${page}`, { of: sample.id }),
              page,
              ...pages[page - 1],
            }}
            entries={draft.entries
              .filter(({ zone }) => zone.page === page)
              .map((entry) => ({ ...entry, name: nameOf(draft, entry, properties) }))}
            {...{ selected, helpId, onSelect: select }}
            onPlace={(key, rectangle) => edit(key, { zone: { ...rectangle, page } })}
            onDraw={(rectangle) => add(drawing, rectangle)}
          />
        </Stack>
      ) : (
        <Empty title={texts.noSample} hint={texts.noSampleHint} />
      )}
      <Stack gap="xs">
        {children}
        {KINDS.map((kind) => (
          <Section key={kind} title={texts.sections[kind].title} description={texts.sections[kind].description}>
            {ofKind(draft, kind).map((entry) => (
              <EntryCard
                key={entry.key}
                {...{ entry, parsers, pages: pages.length, properties: freeFor(entry), open: entry.key === selected }}
                name={nameOf(draft, entry, properties)}
                onToggle={() => select(entry.key === selected ? undefined : entry.key)}
                onChange={(changes) => edit(entry.key, changes)}
                onRemove={() => [select(undefined), setEntries((all) => all.filter(({ key }) => key !== entry.key))]}
              />
            ))}
            <Button variant="default" size="xs" mr="auto" onClick={() => add(kind, FIRST_PLACE)}>
              {texts.sections[kind].add}
            </Button>
          </Section>
        ))}
      </Stack>
    </div>
  );
}
