import { api } from '../../api/client.js';
import { messageOf } from '../../api/errors.js';
import { designer as texts } from '../../texts/workflows.js';
import type { Definition } from '../model/definition.js';
import { parseDefinition } from '../model/definition-file.js';

const MAX_FILE_BYTES = 10_000_000;

export function exportDefinition(definition: Definition): void {
  const href = URL.createObjectURL(
    new Blob([`${JSON.stringify(definition, null, 2)}\n`], { type: 'application/json' }),
  );
  Object.assign(document.createElement('a'), { href, download: `${definition.name || 'workflow'}.json` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A definition with faults is accepted, so that they can be mended here. One of another shape is refused. */
export async function importDefinition(file: File): Promise<Definition> {
  if (file.size > MAX_FILE_BYTES) throw new Error(texts.tooLarge(file.name, MAX_FILE_BYTES));
  try {
    const body = parseDefinition(new Uint8Array(await file.arrayBuffer())) as Definition;
    await api.POST('/workflows/check', { body });
    return body;
  } catch (error) {
    throw new Error(`${file.name}: ${messageOf(error)}`, { cause: error });
  }
}
