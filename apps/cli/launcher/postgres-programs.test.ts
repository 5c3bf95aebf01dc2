import { writeFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { temporaryFolder } from '../../../test/support/cleanup.js';
import { postgresPrograms } from './postgres-programs.js';

afterEach(() => vi.unstubAllEnvs());

async function folderWith(version, programs = ['initdb', 'postgres']) {
  const folder = await temporaryFolder();
  for (const program of programs) {
    await writeFile(join(folder, program), `#!/bin/sh\necho '${program} (PostgreSQL) ${version}'`, { mode: 0o755 });
  }
  return folder;
}

test('an installed PostgreSQL goes before the npm package, if it is whole and of the same major version', async () => {
  const folders = [await folderWith('15.18'), await folderWith('18.1', ['postgres']), await folderWith('18.6')];
  vi.stubEnv('PATH', [...folders, process.env.PATH].join(delimiter));
  expect(await postgresPrograms(await temporaryFolder(), undefined)).toBe(folders[2]);
});
