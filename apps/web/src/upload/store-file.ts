import { api, apiUrl, bodyOf, pause, RETRY_DELAYS_MS, type Item } from '../api/client.js';
import { ApiError, hasCode, isPassing } from '../api/errors.js';
import { at } from '../items/queries.js';
import type { LocalFile } from './local-files.js';
import { sendFile, type Sending } from './send-file.js';

/** From this size on, a clash is looked for first, so that the file is not sent in vain. */
const LARGE_BYTES = 2 ** 20;

export type Resolution = 'version' | 'both';

async function itemAt(within: string, names: string[]): Promise<Item | undefined> {
  try {
    return await bodyOf(api.GET('/paths/{path}', { params: { path: { path: names.join('/') }, query: { within } } }));
  } catch (error) {
    if (hasCode(error, 'not-found')) return undefined;
    throw error;
  }
}

async function makeFolders(folderId: string, [name, ...rest]: string[]): Promise<void> {
  const made = bodyOf(api.POST('/items/{id}/children', { ...at(folderId), body: { type: 'folder', name } }));
  const { id } = await made.catch(async (error: unknown) => {
    const existing = hasCode(error, 'name-taken') && (await itemAt(folderId, [name]));
    if (!existing) throw error;
    return existing;
  });
  if (rest.length > 0) await makeFolders(id, rest);
}

const addressOf = (within: string, names: string[]): string =>
  apiUrl(`/files/${names.map(encodeURIComponent).join('/')}`, { within });

/** Whether it was stored; false if the name is taken. It never adds a version, so it is safe to repeat. */
async function storeNew(within: string, names: string[], file: File, sending: Sending): Promise<boolean> {
  if (file.size >= LARGE_BYTES && (await itemAt(within, names))) return false;
  for (let attempt = 0; ; attempt++) {
    try {
      await sendFile('PUT', addressOf(within, names), file, { ...sending, headers: { 'if-none-match': '*' } });
      return true;
    } catch (error) {
      if (error instanceof ApiError && error.status === 412) return attempt > 0 && isStored(within, names, file);
      if (sending.signal?.aborted || !isPassing(error) || attempt === RETRY_DELAYS_MS.length) throw error;
      await pause(RETRY_DELAYS_MS[attempt]);
    }
  }
}

/** After an attempt without an answer, the document in the way may be this very file. In doubt, the user is asked. */
async function isStored(within: string, names: string[], file: File): Promise<boolean> {
  const existing = await itemAt(within, names);
  if (existing?.size !== file.size || !isSecureContext || file.size >= 64 * LARGE_BYTES) return false;
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', await file.arrayBuffer()));
  return existing.sha256 === Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

const numbered = (name: string, number: number): string => name.replace(/((?<=.)\.[^.]+)?$/, ` (${number})$1`);

/** Stores a file below a folder. Returns the names that it got, or nothing if they are taken and the user has to choose. */
export async function storeFile(
  folderId: string,
  { names, file, error }: LocalFile,
  resolution: Resolution | undefined,
  sending: Sending,
): Promise<string[] | undefined> {
  if (error) throw error as Error;
  if (!file) await makeFolders(folderId, names);
  else if (resolution === 'version') await sendFile('PUT', addressOf(folderId, names), file, sending);
  else if (resolution === 'both') {
    for (let number = 2; ; number++) {
      const free = names.with(-1, numbered(file.name, number));
      if (await storeNew(folderId, free, file, sending)) return free;
    }
  } else if (!(await storeNew(folderId, names, file, sending))) return undefined;
  return names;
}
