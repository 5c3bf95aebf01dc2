export interface ConversionLimits {
  /** The largest file that is converted at all. */
  maxBytes: number;
  /** Width times height of one picture that is read. */
  maxPixels: number;
  /** Pages of a PDF that is made page by page. A text is cut there; other files are refused. */
  maxPages: number;
  /** Time for a page, a thumbnail or a page count of a PDF or a picture. */
  pageTimeoutMs: number;
  /** Time for whatever needs LibreOffice. */
  officeTimeoutMs: number;
  /** Time for any other PDF or PDF/A. */
  documentTimeoutMs: number;
  /** Memory of a worker and the programs that it starts. */
  memoryMb: number;
}

export const DEFAULT_LIMITS: Readonly<ConversionLimits> = {
  maxBytes: 512 * 1024 * 1024,
  maxPixels: 100_000_000,
  maxPages: 500,
  pageTimeoutMs: 60_000,
  officeTimeoutMs: 180_000,
  documentTimeoutMs: 900_000,
  memoryMb: 2048,
};

export const MAX_IMAGE_SIDE = 10_000;
export const MAX_IMAGE_PIXELS = 40_000_000;
