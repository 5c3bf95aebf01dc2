import { DEFAULT_LIMITS, type ExtractionOptions } from '#libs/extractors';
import type { Settings } from '#libs/platform';

export function extractionOptions(settings: Settings, ocr: boolean): ExtractionOptions {
  return {
    ocr,
    ocrLanguages: settings.get('extraction.ocr.languages').split(/\s*[+,]\s*/),
    limits: {
      ...DEFAULT_LIMITS,
      maxBytes: settings.get('extraction.max.bytes'),
      maxPages: settings.get('extraction.max.pages'),
      maxOcrPages: settings.get('extraction.max.ocr.pages'),
      maxPixels: settings.get('extraction.max.pixels'),
      maxTextLength: settings.get('extraction.max.text.length'),
      maxArchiveDepth: settings.get('extraction.max.archive.depth'),
      maxArchiveBytes: settings.get('extraction.max.archive.bytes'),
      timeoutMs: settings.get('extraction.timeout.seconds') * 1000,
      ocrTimeoutMs: settings.get('extraction.ocr.timeout.seconds') * 1000,
      memoryMb: settings.get('extraction.memory.mb'),
    },
  };
}
