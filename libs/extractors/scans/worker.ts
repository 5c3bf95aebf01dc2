import { readFile } from 'node:fs/promises';
import { serve } from '#libs/worker-pool';
import { ExtractionError, toExtractionError } from '../errors.js';
import { ocrFor } from '../ocr/ocr.js';
import { readArea } from './read-area.js';
import { survey } from './survey.js';
import type { ScanReply, ScanRequest } from './workers.js';

serve<ScanRequest, ScanReply>(async (request) => {
  const { picturePath, options } = request;
  const bytes = await readFile(request.action === 'survey' ? request.file.path : picturePath);
  try {
    const { reader, shortfall } = await ocrFor(options.ocrLanguages);
    if (!reader) throw new ExtractionError('failed', shortfall!);
    if (request.action === 'read-area') return { value: await readArea(bytes, request.area, reader) };
    const scan = { bytes, mimeType: request.file.mimeType, index: request.page - 1, limits: options.limits };
    return { value: await survey(scan, picturePath, reader) };
  } catch (error) {
    const { state, message } = toExtractionError(error);
    return { failure: { state, message } };
  }
});
