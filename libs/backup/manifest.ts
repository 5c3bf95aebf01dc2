// The format is described in docs/backup.md. Every later version must read what this one writes.
import { createHash } from 'node:crypto';
import { readFile, rename, writeFile } from 'node:fs/promises';
import { isAbsolute, join, normalize } from 'node:path';
import { z } from 'zod';
import { syncFolder, unlessMissing } from '#libs/platform';
import { BackupError } from './errors.js';

export const MANIFEST = 'backup.json';
const FORMAT = 1;

export const BLOB_FOLDERS = ['datastore', 'extraction'] as const;
export const PLAIN_FOLDERS = ['plugins', 'ocr_template', 'home'] as const;
export type BlobFolder = (typeof BLOB_FOLDERS)[number];
export type PlainFolder = (typeof PLAIN_FOLDERS)[number];

const sha256 = z.string().regex(/^[0-9a-f]{64}$/);
const path = z.string().refine((text) => text === normalize(text) && !isAbsolute(text) && !/^\.\.?(\/|$)/.test(text));
const table = z.object({ name: z.string(), columns: z.array(z.string()), sha256 });
const plainFile = z.union([z.object({ path, sha256, executable: z.boolean() }), z.object({ path, link: z.string() })]);

const manifestShape = z.object({
  installation: z.uuid(),
  takenAt: z.iso.datetime(),
  change: z.int(),
  migrations: z.array(z.string()),
  tables: z.array(table),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
  jobs: table.omit({ name: true }),
  /** Each names the list of that folder's hashes. */
  blobs: z.record(z.enum(BLOB_FOLDERS), sha256),
  /** The listed blobs that the installation had lost, and the backup therefore lacks. */
  lost: z.array(z.object({ folder: z.enum(BLOB_FOLDERS), sha256, fault: z.string() })),
  files: z.record(z.enum(PLAIN_FOLDERS), z.array(plainFile)),
});

export type Manifest = z.infer<typeof manifestShape>;
export type PlainFile = z.infer<typeof plainFile>;
export type BlobFault = Manifest['lost'][number];

const checksumOf = (backup: unknown): string => createHash('sha256').update(JSON.stringify(backup)).digest('hex');

export class NewerBackup extends BackupError {
  constructor(folder: string, sign: string) {
    super(
      `The backup in ${folder} was made by a newer version of Chancery: ${sign}. Use that version, or a later one.`,
    );
  }
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export async function readManifest(folder: string): Promise<Manifest> {
  const text = await unlessMissing(readFile(join(folder, MANIFEST), 'utf8'));
  if (text === undefined) throw new BackupError(`${folder} holds no finished backup: it has no ${MANIFEST}.`);
  const file = z.looseObject({ format: z.int() }).safeParse(parsed(text)).data;
  if (file && file.format > FORMAT) throw new NewerBackup(folder, `its format is ${file.format}`);
  const manifest = manifestShape.safeParse(file?.backup).data;
  if (manifest && file?.checksum === checksumOf(file?.backup)) return manifest;
  throw new BackupError(`The backup in ${folder} is damaged: ${MANIFEST} has been cut short or changed.`);
}

/** The rename is the one step that takes the folder from the last backup to this one. */
export async function writeManifest(folder: string, backup: Manifest): Promise<void> {
  const draft = join(folder, `${MANIFEST}.new`);
  const text = JSON.stringify({ format: FORMAT, checksum: checksumOf(backup), backup }, null, 1);
  await writeFile(draft, `${text}\n`, { flush: true });
  await rename(draft, join(folder, MANIFEST));
  await syncFolder(folder);
}
