import { readFile, writeFile } from 'node:fs/promises';
import { ConversionError, count } from '../errors.js';
import type { ConversionLimits } from '../limits.js';
import { isWholeDocument } from '../target.js';
import type { Converter, Source } from '../types.js';
import { writeArchivePdf } from './archive-pdf.js';
import { pageAsPng, pageAsSvg, pageAsThumbnail } from './page-images.js';
import type { PagedFile } from './types.js';

type Opener = (bytes: Buffer, limits: ConversionLimits) => Promise<PagedFile>;

/** Makes every target from anything that can draw its pages. */
export function pagedConverter(mimeTypes: readonly string[], open: Opener): Converter {
  async function withFile<T>(
    source: Source,
    limits: ConversionLimits,
    use: (file: PagedFile) => T,
  ): Promise<Awaited<T>> {
    const file = await open(await readFile(source.path), limits);
    try {
      return await use(file);
    } finally {
      file.close();
    }
  }

  return {
    mimeTypes,
    pageCount: (source, { limits }) => withFile(source, limits, (file) => file.pageCount),
    convert: (source, target, outputPath, { limits }) =>
      withFile(source, limits, async (file) => {
        if (isWholeDocument(target)) return writeArchivePdf(file, outputPath, limits);
        const page = await file.page(indexOf(target.format === 'thumbnail' ? 1 : target.page, file));
        if (target.format === 'thumbnail') return writeFile(outputPath, await pageAsThumbnail(page));
        const draw = target.format === 'png' ? pageAsPng : pageAsSvg;
        return writeFile(outputPath, await draw(page, target.width));
      }),
  };
}

function indexOf(page: number, { pageCount }: PagedFile): number {
  if (Number.isInteger(page) && page >= 1 && page <= pageCount) return page - 1;
  const pages = pageCount === 1 ? 'one page' : `${count(pageCount)} pages`;
  throw new ConversionError('no-such-page', `There is no page ${page}: the file has ${pages}.`);
}
