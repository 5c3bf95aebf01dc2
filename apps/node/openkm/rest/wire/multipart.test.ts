import { buffer } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import type { Spool } from './file-part.js';
import { Multipart } from './multipart.js';

const CONTENT = '\r\n--edg'.repeat(12_000);
const head = (name: string): string => `--edge\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n`;
const BODY = Buffer.from(`${head('other')}x\r\n${head('path')}/a\r\n${head('content')}${CONTENT}\r\n--edge--`);

async function read(body: Buffer, chunkSize: number, waits: number): Promise<string> {
  async function* chunks(): AsyncGenerator<Buffer> {
    for (let at = 0; at < body.length; at += chunkSize) yield await setImmediate(body.subarray(at, at + chunkSize));
  }
  const parts = new Multipart('multipart/form-data; boundary=edge', chunks());
  try {
    await parts.read(['path'], { name: 'content', spool: {} as Spool });
    for (let n = 0; n < waits; n++) await setImmediate();
    return `${String(parts.fields.path)} ${String(await buffer(parts.file!.bytes))}`;
  } finally {
    await parts.close();
  }
}

test.each([
  [1000, 0],
  [1000, 200],
  [65_536, 0],
  [65_536, 200],
])('in chunks of %i, read %i turns late, a body is whole or is refused', async (chunkSize, waits) => {
  expect(await read(BODY, chunkSize, waits)).toBe(`/a ${CONTENT}`);
  const starts = Array.from({ length: 170 }, (_, n) => n);
  for (const length of [...starts, 20_000, 70_000, BODY.length - 11, BODY.length - 5]) {
    await expect(read(BODY.subarray(0, length), chunkSize, waits), String(length)).rejects.toThrow(/cannot be read/);
  }
});

const encoded = (encoding: string, content: string): Buffer =>
  Buffer.from(
    `${head('path')}/a\r\n${head('content').slice(0, -2)}Content-Transfer-Encoding: ${encoding}\r\n\r\n${content}\r\n--edge--`,
  );

test.each([1, 7, 1000])('base64 is decoded, in chunks of %i', async (chunkSize) => {
  expect(await read(encoded('BASE64', 'R3LDts\r\nOfZQ==\r\nIG9mIGl0IQ'), chunkSize, 0)).toBe('/a Größe of it!');
});

test('a part that cannot be decoded is refused', async () => {
  await expect(read(encoded('base64', 'not so!'), 1000, 0)).rejects.toThrow(/labelled as base64, but is not/);
  await expect(read(encoded('quoted-printable', 'a=3Db'), 1000, 0)).rejects.toThrow(/send it as binary or base64/);
});
