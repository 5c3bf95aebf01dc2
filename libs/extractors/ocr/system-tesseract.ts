import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { ExtractionError } from '../errors.js';
import { MEGABYTE } from '../limits.js';
import { LAYOUTS, toPgm, wordsOfTsv, type WordReader } from './words.js';

async function tesseract(args: string[], input?: Buffer): Promise<string> {
  // Its threads only get in each other's way, and the number of workers is what bounds the load.
  const env = { ...process.env, OMP_THREAD_LIMIT: '1' };
  const running = promisify(execFile)('tesseract', args, { env, maxBuffer: 64 * MEGABYTE });
  // If it stops reading, its exit status says why.
  running.child.stdin?.on('error', () => {}).end(input);
  return (await running).stdout;
}

/** Empty if there is no `tesseract` on the PATH. */
export async function systemLanguages(): Promise<string[]> {
  const listing = await tesseract(['--list-langs']).catch(() => '');
  return listing.split(/\r?\n/).filter((line) => /^[\w/-]+$/.test(line) && line !== 'osd');
}

export function systemTesseract(languages: string[]): WordReader {
  return async (image, layout = 'page') => {
    const args = [
      'stdin',
      'stdout',
      '-l',
      languages.join('+'),
      '--psm',
      LAYOUTS[layout],
      '-c',
      'tessedit_create_tsv=1',
    ];
    try {
      return wordsOfTsv(await tesseract(args, toPgm(image)));
    } catch (error) {
      const { stderr, signal } = error as { stderr?: string; signal?: string };
      throw new ExtractionError('failed', `OCR failed: ${signal ?? stderr?.trim().split('\n').at(-1)}`);
    }
  };
}
