import { api, bodyOf } from '../../api/client.js';
import { ocrTemplates as texts } from '../../texts/ocr-templates.js';
import { definitionOf, ofKind, type Draft, type Entry } from './draft.js';
import { byId } from './templates.js';

/** Reads all zones. Gives each entry as it is afterwards, by what it was. */
export async function tryOut(id: string, draft: Draft, document: string): Promise<Map<Entry, Entry>> {
  const definition = definitionOf(draft);
  const controls = definition.controls.map((control) => ({ ...control, expected: control.expected.trim() || '?' }));
  const body = { draft: { ...definition, controls }, document: document.trim() || undefined };
  const trial = await bodyOf(api.POST('/ocr-templates/{id}/try', { ...byId(id), body }));

  const read = new Map<Entry, Entry>();
  for (const [index, entry] of ofKind(draft, 'control').entries()) {
    const { text, error, holds } = trial.controls[index];
    const reading = { text, error, good: holds, verdict: holds ? texts.holds : texts.fails };
    read.set(
      entry,
      entry.target.trim() || !text ? { ...entry, reading } : { ...entry, target: text.replace(/\s+/g, ' ') },
    );
  }
  for (const [index, entry] of ofKind(draft, 'field').entries()) {
    const { text, error, value } = trial.fields[index];
    read.set(entry, {
      ...entry,
      reading: { text, error, good: !error, verdict: error ? texts.noValue : String(value) },
    });
  }
  if ([...read.values()].every(({ reading }) => reading)) return read;

  // The controls that have only now got their expected text are judged with it.
  const again = await tryOut(id, { ...draft, entries: draft.entries.map((entry) => read.get(entry)!) }, document);
  return new Map([...read].map(([before, filled]) => [before, again.get(filled)!]));
}
