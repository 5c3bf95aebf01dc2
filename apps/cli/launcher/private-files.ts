import { randomBytes } from 'node:crypto';
import { renameSync, writeFileSync } from 'node:fs';
import { readOrCreate } from '#libs/platform';

/** Replaces a file that only its owner may read. Readers see the old text or the new, never a part. */
export function writePrivateFile(path: string, text: string): void {
  const draft = `${path}.new`;
  writeFileSync(draft, text, { mode: 0o600 });
  renameSync(draft, path);
}

/** A secret that is generated once and then kept in `path`. It is safe in a URL. */
export async function keptSecret(path: string): Promise<string> {
  return (await readOrCreate(path, randomBytes(24).toString('hex'), 0o600)).value;
}
