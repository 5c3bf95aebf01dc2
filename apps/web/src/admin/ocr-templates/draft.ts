import { useEffect, useState } from 'react';
import type { Schemas } from '../../api/client.js';
import { holdsValue, isNumeric, type Field } from '../../items/property-definitions.js';
import { ocrTemplates as texts } from '../../texts/ocr-templates.js';
import type { Template } from './templates.js';

export type Kind = 'control' | 'field';
export type Zone = Schemas['OcrZone'];

/** A control or a field while it is edited. */
export interface Entry {
  key: number;
  kind: Kind;
  zone: Zone;
  parser: string;
  pattern: string;
  parameter: string;
  /** The expected text of a control, or the property of a field. */
  target: string;
  /** What trying out gave. Any change to the entry drops it. */
  reading?: { text: string; error: string | null; good: boolean; verdict: string };
}

export type Draft = Pick<Template, 'name' | 'group' | 'enabled'> & { locale: string; entries: Entry[] };
export type Definition = Omit<Template, 'id' | 'sample'>;

let lastKey = 0;

export function draftOf({ name, group, enabled, locale = '', controls, fields }: Template): Draft {
  const entryOf = (
    kind: Kind,
    target: string,
    { zone, parser, pattern = '', parameter = '' }: Partial<Entry>,
  ): Entry => ({
    ...{ key: ++lastKey, kind, target, zone: zone!, parser: parser!, pattern, parameter },
  });
  const entries = [
    ...controls.map((control) => entryOf('control', control.expected, control)),
    ...fields.map((field) => entryOf('field', field.property, field)),
  ];
  return { name, group, enabled, locale, entries };
}

export const ofKind = ({ entries }: Draft, kind: Kind): Entry[] => entries.filter((entry) => entry.kind === kind);

export function definitionOf(draft: Draft): Definition {
  const { name, group, enabled, locale } = draft;
  const common = ({ zone, parser, pattern, parameter }: Entry): Omit<Definition['fields'][number], 'property'> => ({
    // In a fixed order, for the comparison with what is stored.
    zone: { page: zone.page, left: zone.left, top: zone.top, width: zone.width, height: zone.height },
    ...{ parser, pattern: pattern || undefined, parameter: parameter.trim() || undefined },
  });
  return {
    ...{ name: name.trim(), group, enabled, locale: locale.trim() || undefined },
    controls: ofKind(draft, 'control').map((entry) => ({ ...common(entry), expected: entry.target.trim() })),
    fields: ofKind(draft, 'field').map((entry) => ({ ...common(entry), property: entry.target })),
  };
}

export const fillable = (fields: Field[]): Field[] => fields.filter((field) => holdsValue(field) && !field.readonly);

export const usualParserOf = (field: Field): string =>
  field.type === 'date' ? 'ocr-date' : isNumeric(field) ? 'ocr-number' : 'ocr-string';

/** Without a property, it is a control. */
export const newEntry = (zone: Zone, property?: Field): Entry => ({
  ...{ key: ++lastKey, zone, pattern: '', parameter: '', target: property?.name ?? '' },
  ...(property ? { kind: 'field', parser: usualParserOf(property) } : { kind: 'control', parser: 'ocr-contains' }),
});

export function nameOf(draft: Draft, entry: Entry, properties: Field[]): string {
  if (entry.kind === 'control') return texts.controlName(ofKind(draft, 'control').indexOf(entry) + 1);
  return properties.find(({ name }) => name === entry.target)?.label ?? entry.target;
}

/** Outlives the editor, so that a look at another page loses nothing. */
const unsaved = new Map<string, Draft>();
addEventListener('beforeunload', (event) => unsaved.size > 0 && event.preventDefault());

export function useTemplateDraft(stored: Template): {
  draft: Draft;
  isChanged: boolean;
  change: (update: (before: Draft) => Draft) => void;
} {
  const [draft, setDraft] = useState(() => unsaved.get(stored.id) ?? draftOf(stored));
  const isChanged = JSON.stringify(definitionOf(draft)) !== JSON.stringify(definitionOf(draftOf(stored)));
  useEffect(
    () => void (isChanged ? unsaved.set(stored.id, draft) : unsaved.delete(stored.id)),
    [draft, isChanged, stored.id],
  );
  return { draft, isChanged, change: setDraft };
}
