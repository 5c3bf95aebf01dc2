import { pathToFileURL } from 'node:url';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { bmpOf, plain, redAndBlue } from '../testing/fixtures.js';
import { colourAt, sizeOf } from '../testing/images.js';
import { pictureServer, workbench } from '../testing/workbench.js';

const { workers, store, convert, png } = await workbench({ maxPixels: 1_000_000 });
const halves = async (image: Buffer) => [await colourAt(image, 0.25), await colourAt(image, 0.75)];
const svgOf = (body: string): string => `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20">${body}</svg>`;
const drawing = svgOf('<path d="M0 0h20v20H0" fill="red"/><path d="M20 0h20v20H20" fill="blue"/>');

describe.each([
  ...(['png', 'jpeg', 'tiff', 'gif', 'webp', 'avif'] as const).map(
    (format) => [format, () => redAndBlue(40, 20).toFormat(format).toBuffer()] as const,
  ),
  ['jpeg; in=cmyk', () => redAndBlue(40, 20).toColourspace('cmyk').jpeg().toBuffer()],
  ['png; in=16-bits', () => redAndBlue(40, 20).toColourspace('rgb16').png().toBuffer()],
  ['bmp', () => bmpOf(40, 20)],
  ['svg+xml', () => drawing],
  ['svg+xml; in=utf-16', () => Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${drawing}`, 'utf16le')],
  ['svg+xml; after=a-long-comment', () => `<!-- ${'licence '.repeat(500)} -->${drawing}`],
] as const)('image/%s', (kind, make) => {
  it('keeps its colours as a thumbnail, a PNG and a PDF', async () => {
    const source = await store(await make(), `image/${kind}`);
    const pdf = await store(await convert(source, { format: 'pdf' }));
    for (const image of [await convert(source, { format: 'thumbnail' }), await png(source), await png(pdf)]) {
      expect(await halves(image)).toEqual(['red', 'blue']);
    }
  });
});

describe('a picture', () => {
  it('is made smaller, but never larger', async () => {
    const source = await store(await redAndBlue(40, 20).png().toBuffer(), 'image/png');
    expect(await sizeOf(await png(source, 1, 20))).toEqual([20, 10]);
    expect(await sizeOf(await png(source, 1, 400))).toEqual([40, 20]);
  });

  it('is turned as its camera says', async () => {
    const photo = await store(
      await redAndBlue(40, 20).withMetadata({ orientation: 6 }).jpeg().toBuffer(),
      'image/jpeg',
    );
    for (const image of [
      await png(photo, 1, 20),
      await convert(photo, { format: 'thumbnail' }),
      await png(await store(await convert(photo, { format: 'pdf' })), 1, 20),
    ]) {
      expect([await sizeOf(image), await colourAt(image, 0.5, 0.2)]).toEqual([[20, 40], 'red']);
    }
  });

  it('gets white paper behind it in a PDF', async () => {
    const clear = await store(await plain(40, 20, '#00000000').png().toBuffer(), 'image/png');
    expect(await colourAt(await png(await store(await convert(clear, { format: 'pdf' }))))).toBe('white');
  });

  it('has pages if it is a TIFF', async () => {
    const pages = await Promise.all(['red', 'blue'].map((colour) => plain(40, 20, colour).png().toBuffer()));
    const scan = await store(
      await sharp(pages, { join: { animated: true } })
        .tiff()
        .toBuffer(),
      'image/tiff',
    );
    for (const source of [scan, await store(await convert(scan, { format: 'pdfa' }))]) {
      expect([await workers.pageCount(source), await colourAt(await png(source, 2))]).toEqual([2, 'blue']);
    }
  });

  it('gets square pixels if it is a fax', async () => {
    const fax = await redAndBlue(40, 20).tiff({ xres: 8, yres: 4 }).toBuffer();
    expect(await sizeOf(await png(await store(fax, 'image/tiff')))).toEqual([40, 40]);
  });

  it('is refused over the limit on pixels', async () => {
    const large = { png: await plain(1200, 1000, 'red').png().toBuffer(), bmp: bmpOf(1200, 1000) };
    for (const [kind, bytes] of Object.entries(large)) {
      await expect(png(await store(bytes, `image/${kind}`))).rejects.toThrow('1,200,000 pixels');
    }
  });

  it('is refused if it is damaged', async () => {
    const whole = await redAndBlue(400, 200).png().toBuffer();
    for (const bytes of [whole.subarray(0, whole.length / 2), 'no picture', 'BM']) {
      await expect(png(await store(bytes, 'image/png'))).rejects.toThrow('The picture cannot be read');
    }
  });
});

it('takes neither scripts nor linked pictures from an SVG', async () => {
  const red = await plain(40, 20, 'red').png().toBuffer();
  const [server, file] = [await pictureServer(red), await store(red)];
  const links = [server.url, file.path, pathToFileURL(file.path).href];
  const body = links.map((link) => `<image width="40" height="20" href="${link}"/>`).join('');
  const source = await store(svgOf(`<script>start()</script>${body}`), 'image/svg+xml');
  const svg = await convert(source, { format: 'svg', page: 1 });
  expect(String(svg)).not.toContain('script');
  expect([await colourAt(svg), server.requests]).toEqual(['white', []]);
});
