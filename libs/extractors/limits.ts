export interface ExtractionLimits {
  /** The largest file that is read at all. */
  maxBytes: number;
  /** Pages read of one PDF or TIFF. */
  maxPages: number;
  /** Pages and pictures that go through OCR for one file. */
  maxOcrPages: number;
  /** Width times height of one picture. */
  maxPixels: number;
  /** Characters of text kept. */
  maxTextLength: number;
  /** How deep files may lie inside files; 1 reads the entries of a ZIP, but not those of a ZIP inside it. */
  maxArchiveDepth: number;
  /** Bytes unpacked in all, also from Office files, which are ZIPs. */
  maxArchiveBytes: number;
  /** Files read inside one file, at all depths together. */
  maxArchiveEntries: number;
  /** Time for one file without OCR. */
  timeoutMs: number;
  /** Time for one file with OCR. */
  ocrTimeoutMs: number;
  /** Memory of the worker process. */
  memoryMb: number;
}

export const MEGABYTE = 1024 * 1024;

export const DEFAULT_LIMITS: Readonly<ExtractionLimits> = Object.freeze({
  maxBytes: 256 * MEGABYTE,
  maxPages: 5000,
  maxOcrPages: 200,
  maxPixels: 100_000_000,
  maxTextLength: 10_000_000,
  maxArchiveDepth: 5,
  maxArchiveBytes: 512 * MEGABYTE,
  maxArchiveEntries: 10_000,
  timeoutMs: 120_000,
  ocrTimeoutMs: 1_800_000,
  memoryMb: 1536,
});

export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}

export function formatBytes(bytes: number): string {
  return bytes < MEGABYTE ? `${formatCount(bytes)} bytes` : `${formatCount(Number((bytes / MEGABYTE).toFixed(1)))} MB`;
}
