/** An A3 page at 300 dpi. More pixels cost time and memory, and add no words. */
const MAX_PIXELS = 18_000_000;
/** Tesseract refuses longer sides. */
const MAX_SIDE = 32_000;

/** The wanted scale, or the largest one that keeps the picture within what OCR takes. */
export function scaleForOcr(width: number, height: number, wanted: number): number {
  return Math.min(wanted, Math.sqrt(MAX_PIXELS / (width * height)), MAX_SIDE / Math.max(width, height));
}
