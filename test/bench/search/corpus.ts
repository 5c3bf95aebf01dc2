import { createWriteStream } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { gunzipSync } from 'node:zlib';

const DICTIONARY = '/usr/share/dictd/gcide.dict.dz';
const KERNEL_MANUAL = '/usr/share/doc/linux-doc-6.1/html/_sources';
const PASSAGES = 4;
const PASSAGE_BYTES = 512;
const SPACE = 32;

/** Returns whole numbers below its argument, the same in every run. */
type Random = (below: number) => number;

export function seededRandom(seed: number): Random {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** Both sources as one line of UTF-8. */
async function readSources(): Promise<Buffer> {
  const texts = [gunzipSync(await readFile(DICTIONARY))];
  for (const name of (await readdir(KERNEL_MANUAL, { recursive: true })).sort()) {
    if (name.endsWith('.txt')) texts.push(await readFile(join(KERNEL_MANUAL, name)));
  }
  const source = Buffer.concat(texts);
  let length = 0;
  for (const byte of source) {
    if (byte > SPACE || source[length - 1] !== SPACE) source[length++] = Math.max(byte, SPACE);
  }
  return source.subarray(0, length);
}

/** Writes one document to a line, each made of passages from random places, and returns some of them. */
export async function writeCorpus(path: string, count: number): Promise<string[]> {
  const source = await readSources();
  const random = seededRandom(1);
  const passage = (): string => {
    const start = source.indexOf(SPACE, random(source.length - 4 * PASSAGE_BYTES));
    return source.toString('utf8', start, source.lastIndexOf(SPACE, start + PASSAGE_BYTES));
  };
  const sample: string[] = [];
  function* lines(): Generator<string> {
    for (let n = 0; n < count; n++) {
      const text = Array.from({ length: PASSAGES }, passage).join('');
      if (n < 2000) sample.push(text);
      yield `${text}\n`;
    }
  }
  await pipeline(lines(), createWriteStream(path, { highWaterMark: 1 << 20 }));
  return sample;
}
