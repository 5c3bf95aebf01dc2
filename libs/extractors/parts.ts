import { overLimit } from './errors.js';
import { formatCount } from './limits.js';
import type { ExtractionContext } from './types.js';

/** Reads pages, entries or the like. One that fails is reported and left out; if all fail, the file has failed. */
export async function readParts<Part>(
  context: ExtractionContext,
  parts: readonly Part[],
  labelOf: (part: Part) => string,
  read: (part: Part) => Promise<void> | void,
): Promise<void> {
  const failures: Error[] = [];
  for (const part of parts) {
    const failure = await context.attempt(labelOf(part), () => read(part));
    if (failure) failures.push(failure);
    context.separate('\n\n');
  }
  if (failures.length > 0 && failures.length === parts.length) throw failures[0];
}

/** Reads as many pages as the limit allows. `read` gets indexes from 0. */
export async function readPages(
  context: ExtractionContext,
  count: number,
  read: (index: number) => Promise<void>,
): Promise<void> {
  const { maxPages } = context.limits;
  if (count > maxPages)
    context.omit(`Only the first ${formatCount(maxPages)} of ${formatCount(count)} pages were read.`);
  const indexes = Array.from({ length: Math.min(count, maxPages) }, (_, index) => index);
  await readParts(context, indexes, (index) => `Page ${index + 1}`, read);
}

export function checkPixels({ limits }: Pick<ExtractionContext, 'limits'>, width: number, height: number): void {
  if (width * height <= limits.maxPixels) return;
  throw overLimit(`a picture of ${width} × ${height} has more than ${formatCount(limits.maxPixels)} pixels`);
}
