/*
 * A file of typed arrays: the length of a JSON header (4 bytes), the header, and the arrays that it lists, in the
 * machine's byte order. Its size and CRC-32 are kept elsewhere, by whoever refers to it.
 */
import { type FileHandle, open } from 'node:fs/promises';
import { crc32 } from 'node:zlib';
import type { NumberArray } from '../support/arrays.js';

const ARRAY_TYPES = { Uint8Array, Uint16Array, Int32Array, Uint32Array, Float64Array };
const CHUNK_BYTES = 1 << 21;

export type Sections = Map<string, NumberArray>;
type Header = [name: string, type: keyof typeof ARRAY_TYPES, length: number][];

export interface Fingerprint {
  bytes: number;
  checksum: number;
}

function* chunksOf(array: NumberArray): Generator<Uint8Array> {
  for (let at = 0; at < array.byteLength; at += CHUNK_BYTES) {
    yield new Uint8Array(array.buffer, array.byteOffset + at, Math.min(CHUNK_BYTES, array.byteLength - at));
  }
}

export async function withFile<Result>(
  path: string,
  flags: string,
  action: (file: FileHandle) => Promise<Result>,
): Promise<Result> {
  const file = await open(path, flags);
  try {
    return await action(file);
  } finally {
    await file.close();
  }
}

export function writeSections(path: string, sections: Sections): Promise<Fingerprint> {
  const listed = [...sections].map(([name, array]) => [name, array.constructor.name, array.length]);
  const header = Buffer.from(JSON.stringify(listed));
  return withFile(path, 'w', async (file) => {
    const fingerprint = { bytes: 0, checksum: 0 };
    for (const array of [Uint32Array.of(header.length), header, ...sections.values()]) {
      for (const chunk of chunksOf(array)) {
        fingerprint.bytes += chunk.length;
        fingerprint.checksum = crc32(chunk, fingerprint.checksum);
        await file.writeFile(chunk);
      }
    }
    await file.sync();
    return fingerprint;
  });
}

export function readSections(path: string, expected: Fingerprint): Promise<Sections> {
  return withFile(path, 'r', async (file) => {
    const { size } = await file.stat();
    if (size !== expected.bytes) throw new Error(`it has ${size} bytes instead of ${expected.bytes}`);
    let [position, checksum] = [0, 0];
    const read = async (type: keyof typeof ARRAY_TYPES, length: number): Promise<NumberArray> => {
      if (!(position + length * ARRAY_TYPES[type]?.BYTES_PER_ELEMENT <= size)) throw new Error('its header is damaged');
      const array = new ARRAY_TYPES[type](length);
      for (const chunk of chunksOf(array)) {
        for (let filled = 0; filled < chunk.length;) {
          const { bytesRead } = await file.read(chunk, filled, chunk.length - filled, position);
          if (bytesRead === 0) throw new Error('it ends too early');
          filled += bytesRead;
          position += bytesRead;
        }
        checksum = crc32(chunk, checksum);
      }
      return array;
    };
    const [headerLength] = await read('Uint32Array', 1);
    const header = JSON.parse(Buffer.from((await read('Uint8Array', headerLength)).buffer).toString()) as Header;
    const sections: Sections = new Map();
    for (const [name, type, length] of header) sections.set(name, await read(type, length));
    if (checksum !== expected.checksum) throw new Error('its checksum is wrong');
    return sections;
  });
}
