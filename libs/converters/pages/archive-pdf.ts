import sharp, { type Sharp } from 'sharp';
import { lacksFont, overLimit } from '../errors.js';
import type { ConversionLimits } from '../limits.js';
import { writePdf } from '../pdf-writer.js';
import { HiddenText } from './hidden-text.js';
import { fitted, POINTS_PER_INCH, scaled } from './sizes.js';
import type { Page, PagedFile } from './types.js';

const DOTS_PER_INCH = 300;
/** In points, as PDF/A-1 has them. */
const PAPER_SIDE = { least: 3, most: 14_400 };
/** Text and drawings shrink below this without loss. Photographs and scans do not, and become JPEGs. */
const LOSSLESS_BYTES_PER_PIXEL = 0.2;

/**
 * Writes PDF/A-1b: each page as an opaque sRGB image, with its words unseen on top. Nothing else of the source is
 * carried over, so the result conforms whatever the source held.
 */
export async function writeArchivePdf(file: PagedFile, path: string, { maxPages }: ConversionLimits): Promise<void> {
  if (file.pageCount > maxPages) throw overLimit('The file', file.pageCount, maxPages, 'pages');
  await writePdf(path, { subset: 'PDF/A-1b' }, async (pdf) => {
    const hiddenText = new HiddenText(pdf);
    for (let index = 0; index < file.pageCount; index++) {
      const page = await file.page(index);
      const image = page.jpeg ?? (await compress(await renderForPrint(page)));
      const shrink = Math.min(1, PAPER_SIDE.most / Math.max(page.paper.width, page.paper.height));
      const { width, height } = scaled(page.paper, shrink);
      pdf.addPage({ size: [Math.max(width, PAPER_SIDE.least), Math.max(height, PAPER_SIDE.least)], margin: 0 });
      pdf.scale(shrink).image(image, 0, 0, page.paper);
      const words = page.words();
      if (page.lacksFontFor?.(words)) throw lacksFont(index + 1);
      hiddenText.write(words);
    }
    hiddenText.finish();
  });
}

function renderForPrint(page: Page): Promise<Sharp> | Sharp {
  if (!page.scalable) return page.render(page.pixels);
  return page.render(fitted(page, scaled(page.paper, DOTS_PER_INCH / POINTS_PER_INCH)));
}

async function compress(image: Sharp): Promise<Buffer> {
  const opaque = image.flatten({ background: 'white' }).toColourspace('srgb');
  const { data, info } = await opaque.raw().toBuffer({ resolveWithObject: true });
  const { width, height, channels } = info;
  const pixels = sharp(data, { raw: { width, height, channels } });
  if (isGrey(data)) pixels.extractChannel(0);
  const lossless = await pixels.clone().png().toBuffer();
  if (lossless.length <= width * height * LOSSLESS_BYTES_PER_PIXEL) return lossless;
  const lossy = await pixels.jpeg({ quality: 90, chromaSubsampling: '4:4:4' }).toBuffer();
  return lossy.length < lossless.length / 2 ? lossy : lossless;
}

function isGrey(rgb: Buffer): boolean {
  for (let at = 0; at < rgb.length; at += 3) {
    if (rgb[at] !== rgb[at + 1] || rgb[at] !== rgb[at + 2]) return false;
  }
  return true;
}
