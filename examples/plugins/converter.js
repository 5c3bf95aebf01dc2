import { readFile, writeFile } from 'node:fs/promises';

const SIZE = 800;
const MARGIN = 40;

/** @type {import('chancery/plugin').ConverterPlugin} */
export default {
  kind: 'converter',
  name: 'example-converter',
  description: 'Draws the route in a GPX file. Chancery makes the thumbnail, the PNG and the PDF from this SVG.',
  extensions: ['gpx'],
  formats: ['svg'],
  async convert({ source, outputPath }) {
    const tags = (await readFile(source.path, 'utf8')).match(/<(trkpt|rtept)\s[^<>]*>/g) ?? [];
    if (tags.length < 2) throw new Error('The file has no route.');
    const read = (/** @type {string} */ name) =>
      tags.map((tag) => Number(new RegExp(`${name}=["']([^"']*)`).exec(tag)?.[1]));
    const latitudes = read('lat');
    const squeeze = Math.cos((latitudes[0] * Math.PI) / 180);
    const xs = fromZero(read('lon').map((longitude) => longitude * squeeze));
    const ys = fromZero(latitudes.map((latitude) => -latitude));
    const scale = (SIZE - 2 * MARGIN) / [...xs, ...ys].reduce((most, value) => Math.max(most, value), 1e-9);
    const points = xs.map((x, index) => [x, ys[index]].map((value) => Math.round(MARGIN + value * scale)));
    await writeFile(
      outputPath,
      `<svg xmlns="http://www.w3.org/2000/svg" width="${SIZE}" height="${SIZE}">
        <rect width="100%" height="100%" fill="white"/>
        <polyline points="${points.join(' ')}" fill="none" stroke="crimson" stroke-width="4"/>
      </svg>`,
    );
  },
};

/** @param {number[]} values */
function fromZero(values) {
  const least = values.reduce((one, other) => Math.min(one, other));
  return values.map((value) => value - least);
}
