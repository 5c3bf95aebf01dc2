import { createReadStream } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { temporaryFolder } from '../../support/cleanup.js';
import { writeCorpus } from '../search/corpus.js';

/** Texts of 2 KB, those of the engine's benchmark. */
export async function textsOf(count: number): Promise<string[]> {
  const path = join(await temporaryFolder(), 'corpus');
  await writeCorpus(path, count);
  const texts: string[] = [];
  for await (const line of createInterface(createReadStream(path))) texts.push(line);
  return texts;
}

/** A folder with a file for each text, numbered from `first`. */
export async function folderOf(texts: string[], first = 0): Promise<string> {
  const folder = join(await temporaryFolder(), 'files');
  await mkdir(folder);
  for (const [n, text] of texts.entries()) await writeFile(join(folder, `${first + n}.txt`), text);
  return folder;
}
