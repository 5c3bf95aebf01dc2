import type { GreyImage } from '../types.js';

const MAX_DEGREES = 10;
/** Ink is this much darker than the paper a few pixels away, which a shadow or a scanner's lid is not. */
const CONTRAST = 60;
const STEP = 3;
const MAX_POINTS = 60_000;

/** By how many degrees the lines of a page are turned clockwise. At the right angle, its ink falls into few rows. */
export function skewOf(image: GreyImage): number {
  const points = edgesOf(image);
  const size = Math.ceil((2 * (image.width + image.height)) / STEP);
  function sharpness(degrees: number): number {
    const [sin, cos] = [Math.sin((degrees * Math.PI) / 180), Math.cos((degrees * Math.PI) / 180)];
    // Columns count too, for a page that lies on its side.
    const [rows, columns] = [new Uint32Array(size), new Uint32Array(size)];
    let sum = 0;
    for (const [x, y] of points) {
      sum += rows[Math.floor((y * cos - x * sin) / STEP + size / 4)]++;
      sum += columns[Math.floor((x * cos + y * sin) / STEP + size / 4)]++;
    }
    return sum;
  }
  function bestAround(middle: number, reach: number, step: number): number {
    let best = { degrees: middle, score: sharpness(middle) };
    for (let degrees = middle - reach; degrees <= middle + reach; degrees += step) {
      const score = sharpness(degrees);
      if (score > best.score) best = { degrees, score };
    }
    return best.degrees;
  }
  return bestAround(bestAround(0, MAX_DEGREES, 0.5), 0.5, 0.0625);
}

function edgesOf({ pixels, width, height }: GreyImage): [x: number, y: number][] {
  const points: [number, number][] = [];
  for (let y = STEP; y < height; y += STEP) {
    for (let x = STEP; x < width; x += STEP) {
      const at = y * width + x;
      if (Math.max(pixels[at - STEP], pixels[at - STEP * width]) - pixels[at] > CONTRAST) points.push([x, y]);
    }
  }
  const every = Math.ceil(points.length / MAX_POINTS);
  return points.filter((_, index) => index % every === 0);
}
