import { readFileSync } from 'node:fs';
import { extractBytes } from '../extract-file.js';
import { DEFAULT_LIMITS, type ExtractionLimits } from '../limits.js';
import type { Extraction, ExtractionOptions } from '../types.js';

export type Settings = Partial<ExtractionLimits> & Partial<Omit<ExtractionOptions, 'limits'>>;

export const fixture = (name: string): Buffer => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

export function optionsWith({ ocr = false, ocrLanguages = ['eng'], ...limits }: Settings = {}): ExtractionOptions {
  return { ocr, ocrLanguages, limits: { ...DEFAULT_LIMITS, ...limits } };
}

export function extract(content: Buffer | string, name: string, settings?: Settings): Promise<Extraction> {
  return extractBytes(Buffer.from(content), name, optionsWith(settings));
}

/** The result for a file that must be readable. */
export async function read(...file: Parameters<typeof extract>): Promise<Extraction & { state: 'done' }> {
  const result = await extract(...file);
  if (result.state !== 'done') throw new Error(`${file[1]} is ${result.state}: ${result.reason}`);
  return result;
}

/** The text of a file that must be read in full, with its white space collapsed. */
export async function wordsOf(...file: Parameters<typeof extract>): Promise<string> {
  const { text, reason } = await read(...file);
  if (reason !== undefined) throw new Error(`${file[1]} was read in part: ${reason}`);
  return text.replace(/\s+/g, ' ').trim();
}
