import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { temporaryFolder } from '../../test/support/index.js';
import { zipOf } from '../extractors/testing/make-files.js';
import { clamAv } from './clamav.js';

/** Harmless words, which only this test's own signature calls a virus. */
const MARKER = 'a-marker-that-stands-for-a-virus';

let folder: string;
beforeAll(async () => {
  folder = await temporaryFolder();
  await writeFile(join(folder, 'own.ndb'), `Test.Marker:0:*:${Buffer.from(MARKER).toString('hex')}\n`);
});

async function scan(content: string | Buffer, options = `--database=${join(folder, 'own.ndb')}`) {
  const values = { 'system.antivir': `clamscan ${options}`, 'system.antivir.timeout.seconds': 60 };
  const path = join(folder, 'upload');
  await writeFile(path, content);
  return clamAv({ get: (key) => values[key] }).scan({ path, name: 'letter.txt' });
}

test('ClamAV finds a signature, also in a ZIP, and passes other files', async () => {
  expect(await scan(`Dear clerk, ${MARKER}`)).toBe('Test.Marker.UNOFFICIAL');
  expect(await scan(await zipOf({ 'letter.txt': MARKER.repeat(20) }))).toBe('Test.Marker.UNOFFICIAL');
  expect(await scan('Dear clerk, all is well.')).toBeNull();
  expect(await scan('')).toBeNull();
});

test('a file that ClamAV has not read is not called clean', async () => {
  await expect(scan('Dear clerk', `--database=${join(folder, 'none.ndb')}`)).rejects.toThrow(
    /clamscan says: .*none\.ndb/,
  );
  const limited = `--database=${join(folder, 'own.ndb')} --max-filesize=1K`;
  await expect(scan('Dear clerk. '.repeat(1000), limited)).rejects.toThrow(/could not read all of the file/);
});
