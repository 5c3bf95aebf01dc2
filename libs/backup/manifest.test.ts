import { randomUUID } from 'node:crypto';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { MANIFEST, readManifest, writeManifest, type Manifest } from './manifest.js';

const folder = await mkdtemp(join(tmpdir(), 'chancery-manifest-'));
afterAll(() => rm(folder, { recursive: true }));

const sha256 = 'a'.repeat(64);
const withPlugin = (path: string): Manifest => ({
  installation: randomUUID(),
  takenAt: new Date(0).toISOString(),
  change: 7,
  migrations: [],
  tables: [],
  sequences: [],
  jobs: { columns: [], sha256 },
  blobs: { datastore: sha256, extraction: sha256 },
  lost: [],
  files: { plugins: [{ path, sha256, executable: false }], ocr_template: [], home: [] },
});

async function edited(edit: (text: string) => string): Promise<Manifest> {
  await writeManifest(folder, withPlugin('..lib/Ünï.js'));
  await writeFile(join(folder, MANIFEST), edit(await readFile(join(folder, MANIFEST), 'utf8')));
  return readManifest(folder);
}

test('a manifest that was cut short or changed is damaged, and one with other line ends is not', async () => {
  for (const edit of [() => '', () => 'null', (text) => text.slice(0, -9), (text) => text.replace(': 7', ': 8')])
    await expect(edited(edit)).rejects.toThrow('is damaged');
  expect(await edited((text) => text.replaceAll('\n', '\r\n'))).toMatchObject({ change: 7 });
});

test('a later format is told from damage', async () => {
  await expect(edited(() => '{"format": 2}')).rejects.toThrow('newer version of Chancery: its format is 2');
});

test.each(['../out', '/out', 'in/../../out', '..', '.', ''])('the path "%s" is refused', async (path) => {
  await writeManifest(folder, withPlugin(path));
  await expect(readManifest(folder)).rejects.toThrow('is damaged');
});
