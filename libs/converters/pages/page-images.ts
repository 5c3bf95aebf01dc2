import { runsRightToLeft } from './direction.js';
import { decimal, fitted, scaled } from './sizes.js';
import type { Page, Word } from './types.js';

const THUMBNAIL = { width: 256, height: 256 };
const OVERSAMPLING = 3;

export async function pageAsThumbnail(page: Page): Promise<Buffer> {
  const size = fitted(page, THUMBNAIL);
  // A line is drawn at least one pixel wide, which would turn a table black at this size.
  const image = await page.render(scaled(size, page.scalable ? OVERSAMPLING : 1));
  return image
    .resize({ ...size, fit: 'fill' })
    .png({ palette: true, effort: 3 })
    .toBuffer();
}

export async function pageAsPng(page: Page, width = page.pixels.width): Promise<Buffer> {
  return (await page.render(fitted(page, { width }))).png().toBuffer();
}

/** The page's image under its words, unseen but selectable. No markup of the source reaches it, so no script can. */
export async function pageAsSvg(page: Page, width = page.pixels.width): Promise<string> {
  const size = fitted(page, { width });
  const png = await pageAsPng(page, width);
  const [right, bottom] = [page.paper.width, page.paper.height].map(decimal);
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"',
    ` width="${size.width}" height="${size.height}" viewBox="0 0 ${right} ${bottom}">`,
    `<image width="${right}" height="${bottom}" xlink:href="data:image/png;base64,${png.toString('base64')}"/>`,
    '<g fill-opacity="0" font-family="sans-serif">',
    ...page.words().map(textElement),
    '</g></svg>\n',
  ].join('\n');
}

function textElement({ characters, x, y, angle, length, fontSize }: Word): string {
  // Unlike PDF, SVG wants the order of reading.
  const inOrder = runsRightToLeft(characters.join('')) ? characters.toReversed() : characters;
  const text = inOrder.join('').replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);
  const transform = `translate(${decimal(x)} ${decimal(y)}) rotate(${decimal((angle * 180) / Math.PI)})`;
  const fit = `font-size="${decimal(fontSize)}" textLength="${decimal(length)}" lengthAdjust="spacingAndGlyphs"`;
  return `<text transform="${transform}" ${fit}>${text}</text>`;
}
