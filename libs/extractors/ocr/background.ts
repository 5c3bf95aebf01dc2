// Tesseract takes a ruled table for a picture, and a shadow for ink. Whatever stays dark for longer than a letter,
// across or down, is therefore treated as background and made white.
import type { GreyImage } from '../types.js';
import { turned } from './turn.js';

const WHITE = 255;
const DARK = 110;
/** Ink is darker than its background by at least this much, so noise on a dark background is not blown up. */
const MIN_CONTRAST = 96;
/** Thicker than the lines of a table, in pixels. */
const SOLID = 10;

interface Cleaned {
  image: GreyImage;
  /** Solid dark areas went too, and with them any light letters on them, or very large ones. */
  lostSolidAreas: boolean;
}

export function withoutBackground(original: GreyImage): Cleaned {
  const image = darkOnLight(original);
  const { pixels, width, height } = image;
  const longSide = Math.max(width, height);
  // Words in Arabic and Indian scripts are joined by a line, which must stay.
  const across = backgroundOfRows(image, Math.max(150, Math.round(longSide / 16)));
  const down = backgroundOfRows(turned(image, 1), Math.max(100, Math.round(longSide / 25)));
  const downUpright = turned(down, 3).pixels;

  const cleaned = new Uint8Array(pixels.length);
  for (let at = 0; at < pixels.length; at++) {
    const background = Math.min(across.pixels[at], downUpright[at]);
    const ink = Math.max(0, background - pixels[at]);
    cleaned[at] = WHITE - (ink * WHITE) / Math.max(background, MIN_CONTRAST);
  }
  return { image: { pixels: cleaned, width, height }, lostSolidAreas: hasSolidArea(across) || hasSolidArea(down) };
}

function darkOnLight(image: GreyImage): GreyImage {
  const { pixels } = image;
  let dark = 0;
  for (let at = 0; at < pixels.length; at++) if (pixels[at] < DARK) dark++;
  return dark > 0.7 * pixels.length ? { ...image, pixels: pixels.map((value) => WHITE - value) } : image;
}

/** The picture without the dark stretches of its rows that are shorter than `length`. */
function backgroundOfRows({ pixels, width, height }: GreyImage, length: number): GreyImage {
  const result = new Uint8Array(pixels.length);
  const row = new Uint8Array(width);
  const spread = lightSpreader(width, length);
  for (let y = 0; y < height; y++) {
    // Taking in the neighbouring rows keeps a line whole that is a little askew.
    const [above, own, below] = [Math.max(0, y - 1) * width, y * width, Math.min(height - 1, y + 1) * width];
    for (let x = 0; x < width; x++) row[x] = Math.min(pixels[above + x], pixels[own + x], pixels[below + x]);
    spread(row);
    // What darkness is left grows back to its old length.
    for (let x = 0; x < width; x++) row[x] = WHITE - row[x];
    spread(row);
    for (let x = 0; x < width; x++) result[own + x] = WHITE - row[x];
  }
  return { pixels: result, width, height };
}

/** Gives each pixel the lightest value in a window around it, in a time that does not grow with the window (van Herk). */
function lightSpreader(width: number, length: number): (row: Uint8Array) => void {
  const reach = length >> 1;
  const window = 2 * reach + 1;
  const padded = new Uint8Array(Math.ceil((width + window) / window) * window);
  const sinceStart = new Uint8Array(padded.length);
  const untilEnd = new Uint8Array(padded.length);
  return (row) => {
    padded.set(row, reach);
    for (let start = 0; start < padded.length; start += window) {
      const end = start + window - 1;
      for (let step = 0, forward = 0, backward = 0; step < window; step++) {
        sinceStart[start + step] = forward = Math.max(forward, padded[start + step]);
        untilEnd[end - step] = backward = Math.max(backward, padded[end - step]);
      }
    }
    for (let x = 0; x < width; x++) row[x] = Math.max(untilEnd[x], sinceStart[x + window - 1]);
  };
}

function hasSolidArea({ pixels, width }: GreyImage): boolean {
  for (let x = 0; x < width; x += SOLID) {
    for (let at = x, thickness = 0; at < pixels.length; at += width) {
      thickness = pixels[at] < DARK ? thickness + 1 : 0;
      if (thickness > SOLID) return true;
    }
  }
  return false;
}
