import { MAX_IMAGE_PIXELS, MAX_IMAGE_SIDE } from '../limits.js';
import type { Page, Size } from './types.js';

export const POINTS_PER_INCH = 72;

export const scaled = ({ width, height }: Size, factor: number): Size => ({
  width: width * factor,
  height: height * factor,
});

/** The largest whole size of the page's shape that fits the box and the limits on images. */
export function fitted({ pixels, scalable }: Page, box: Partial<Size>): Size {
  const { width, height } = scaled(
    pixels,
    Math.min(
      Math.min(box.width ?? Infinity, MAX_IMAGE_SIDE) / pixels.width,
      Math.min(box.height ?? Infinity, MAX_IMAGE_SIDE) / pixels.height,
      Math.sqrt(MAX_IMAGE_PIXELS / (pixels.width * pixels.height)),
      scalable ? Infinity : 1,
    ),
  );
  return { width: Math.max(1, Math.round(width)), height: Math.max(1, Math.round(height)) };
}

/** Short enough for PDF and SVG, and never with an exponent. */
export const decimal = (value: number): string => String(Number(value.toFixed(3)));
