import { readFile, stat } from 'node:fs/promises';
import { detectType } from './detection/detect-type.js';
import { typeOfFile } from './detection/type-of-file.js';
import { overLimit, toExtractionError, unsupported } from './errors.js';
import { ExtractionRun } from './extraction-run.js';
import { formatBytes } from './limits.js';
import { extractorFor } from './registry.js';
import type { Extraction, ExtractionOptions, StoredFile } from './types.js';

/** Above this size, a file is loaded only once its start shows a type that can be read. */
const SMALL_FILE_BYTES = 4 * 1024 * 1024;

/** Extracts in this process, with no cap on time or memory. Rejects only if the path cannot be read. */
export async function extractFile(file: StoredFile, options: ExtractionOptions): Promise<Extraction> {
  const { size } = await stat(file.path);
  const { maxBytes } = options.limits;
  const given = file.mimeType && extractorFor(file.mimeType) ? file.mimeType : undefined;
  if (size > Math.min(SMALL_FILE_BYTES, maxBytes)) {
    const mimeType = given ?? (await typeOfFile(file));
    if (!extractorFor(mimeType)) return refusal(mimeType, unsupported(mimeType));
    if (size > maxBytes) return refusal(mimeType, overLimit(`it is larger than ${formatBytes(maxBytes)}`));
  }
  return extractBytes(await readFile(file.path), file.name, options, given);
}

export async function extractBytes(
  bytes: Buffer,
  name: string,
  options: ExtractionOptions,
  given?: string,
): Promise<Extraction> {
  const mimeType = given ?? (await detectType(bytes, name, bytes.length));
  if (bytes.length === 0) return { state: 'done', mimeType, text: '', needsOcr: false };
  const extractor = extractorFor(mimeType);
  if (!extractor) return refusal(mimeType, unsupported(mimeType));
  try {
    return await new ExtractionRun(options).read(extractor, { bytes, name, mimeType });
  } catch (error) {
    return refusal(mimeType, error);
  }
}

function refusal(mimeType: string, error: unknown): Extraction {
  const { state, message } = toExtractionError(error);
  return { state, mimeType, reason: message };
}
