import sharp, { type Metadata, type Sharp } from 'sharp';
import { overLimit } from '../errors.js';
import type { ConversionLimits } from '../limits.js';
import { POINTS_PER_INCH, scaled } from '../pages/sizes.js';
import type { Page, PagedFile, Size } from '../pages/types.js';
import { bmpToPng, isBmp } from './bmp.js';
import { utf16ToUtf8 } from './svg.js';

const SCREEN_DOTS_PER_INCH = 96;
const A4_LONG_SIDE = 842;

sharp.cache(false);
// Only loaders of buffers: an SVG that has no address of its own cannot refer to any file, and none is ever fetched.
sharp.block({ operation: ['VipsForeignLoad'] });
sharp.unblock({
  operation: ['Jpeg', 'Png', 'Tiff', 'Nsgif', 'Webp', 'Heif', 'Svg'].map((kind) => `VipsForeignLoad${kind}Buffer`),
});

/** Only a TIFF has pages. Of an animation, the first frame is shown. */
export async function openPicture(original: Buffer, { maxPixels }: ConversionLimits): Promise<PagedFile> {
  const checkSize = ({ width, height }: Size): void => {
    if (width * height > maxPixels) throw overLimit('The picture', width * height, maxPixels, 'pixels');
  };
  const bytes = isBmp(original) ? await bmpToPng(original, checkSize) : utf16ToUtf8(original);
  // Scanners and cameras write slightly faulty files, which every viewer shows.
  const load = (page: number): Sharp => sharp(bytes, { page, failOn: 'error', limitInputPixels: false });
  const { format, pages = 1 } = await load(0).metadata();

  return {
    pageCount: format === 'tiff' ? pages : 1,
    async page(index) {
      const metadata = await load(index).metadata();
      const scalable = format === 'svg';
      if (!scalable) checkSize(metadata);
      const pixels = await shownSize(load(index), metadata);
      return {
        paper: paperFor(pixels, metadata),
        pixels,
        scalable,
        jpeg: fitsPdfA(metadata) ? bytes : undefined,
        render: (size) =>
          load(index)
            .autoOrient()
            .resize({ ...size, fit: 'fill' }),
        words: () => [],
      } satisfies Page;
    },
    close() {},
  };
}

/** Upright, and with square pixels: those of a fax are twice as high as wide. */
async function shownSize(picture: Sharp, { format, width, height, orientation = 1 }: Metadata): Promise<Size> {
  const stretched = format === 'tiff' ? Math.round(height * (await pixelShape(picture))) : height;
  return orientation >= 5 ? { width: stretched, height: width } : { width, height: stretched };
}

/** A pixel's height over its width. sharp tells only one resolution, but writes both into a PNG. */
async function pixelShape(picture: Sharp): Promise<number> {
  const png = await picture.extract({ left: 0, top: 0, width: 1, height: 1 }).png().toBuffer();
  const chunk = png.indexOf('pHYs');
  const shape = chunk < 0 ? 1 : png.readUInt32BE(chunk + 4) / png.readUInt32BE(chunk + 8);
  return shape >= 0.4 && shape <= 2.5 ? shape : 1;
}

/** A scan keeps its size. A resolution as low as a screen's says nothing about paper, so such a picture fits A4. */
function paperFor(pixels: Size, { density = 0 }: Metadata): Size {
  if (density > SCREEN_DOTS_PER_INCH) return scaled(pixels, POINTS_PER_INCH / density);
  const fit = A4_LONG_SIDE / Math.max(pixels.width, pixels.height);
  return scaled(pixels, Math.min(POINTS_PER_INCH / SCREEN_DOTS_PER_INCH, fit));
}

const fitsPdfA = ({ format, space, hasProfile, orientation = 1 }: Metadata): boolean =>
  format === 'jpeg' && (space === 'srgb' || space === 'b-w') && !hasProfile && orientation === 1;
