export { detectType } from './detection/detect-type.js';
export { typeOfFile } from './detection/type-of-file.js';
export { decodeText } from './encoding/decode-text.js';
export { fitsTypes } from './detection/fits-types.js';
export { ExtractionError } from './errors.js';
export { DEFAULT_LIMITS, type ExtractionLimits } from './limits.js';
export { readPlainText } from './plain-text.js';
export type { Box, Word } from './ocr/words.js';
export { isScannable, ScanWorkers, type Area, type ScannedPage } from './scans/workers.js';
export { cleanText } from './text-buffer.js';
export type {
  Extraction,
  ExtractionContext,
  ExtractionOptions,
  Extractor,
  Mail,
  MailAttachment,
  Source,
} from './types.js';
export { ExtractionWorkers } from './workers.js';
