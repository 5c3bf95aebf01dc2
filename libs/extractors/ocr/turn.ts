import type { GreyImage } from '../types.js';

/** Turned clockwise by so many quarters. */
export function turned(image: GreyImage, quarters: number): GreyImage {
  if (quarters === 0) return image;
  const { pixels, width, height } = image;
  if (quarters >= 2) return turned({ pixels: pixels.toReversed(), width, height }, quarters - 2);
  const result = new Uint8Array(pixels.length);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) result[x * height + height - 1 - y] = pixels[y * width + x];
  }
  return { pixels: result, width: height, height: width };
}
