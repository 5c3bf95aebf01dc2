import { randomBytes } from 'node:crypto';
import { open, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../test/support/cleanup.js';
import { readStart } from './descriptors.js';

test.each([0, 1, 16_383, 16_384, 16_385, 100_000])('a file of %i bytes is read up to any limit', async (size) => {
  const [path, bytes] = [join(await temporaryFolder(), 'file'), randomBytes(size)];
  await writeFile(path, bytes);
  const file = await open(path);
  for (const limit of [0, 1, 16_384, 16_385, 50_000, Infinity]) {
    expect(bytes.subarray(0, limit).equals(await readStart(file.fd, limit)), `up to ${limit}`).toBe(true);
  }
  await file.close();
});
