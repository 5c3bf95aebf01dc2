import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../../test/support/cleanup.js';
import { readLocalFile } from './local-file.js';

const SIZE = 200_000;

async function hashedFile(size = SIZE) {
  const path = join(await temporaryFolder(), 'file');
  await writeFile(path, Buffer.alloc(size, 'a'));
  return { path, file: await readLocalFile(Buffer.from(path)) };
}

test.for([0, 1, 65_536, SIZE])('%i bytes are read again for every attempt', async (size) => {
  const { file } = await hashedFile(size);
  for (const stream of [file.open(), file.open()]) expect(await buffer(stream)).toHaveLength(size);
});

test.for([
  ['rewritten', Buffer.alloc(SIZE, 'b')],
  ['cut', Buffer.alloc(SIZE - 1, 'a')],
  ['extended', Buffer.alloc(SIZE + 1, 'a')],
])('a file that is %s meanwhile is never sent whole', async ([, content]) => {
  const { path, file } = await hashedFile();
  await writeFile(path, content);
  let sent = 0;
  await expect(file.open().forEach((chunk) => void (sent += chunk.length))).rejects.toThrow('It changed');
  expect(sent).toBeLessThan(SIZE);
});
