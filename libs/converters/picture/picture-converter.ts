import { ConversionError } from '../errors.js';
import { PICTURE_TYPES } from '../formats.js';
import { pagedConverter } from '../pages/paged-converter.js';
import type { Converter } from '../types.js';
import { openPicture } from './picture-file.js';

const paged = pagedConverter(PICTURE_TYPES, openPicture);

/** sharp decodes lazily, so damage can show at any step. Its errors, unlike the system's, have no code. */
function explain(error: unknown): never {
  if (error instanceof ConversionError || !(error instanceof Error) || 'syscall' in error) throw error;
  const cause = error.message.split('\n')[0].replace(/^Input buffer/, 'it');
  throw new ConversionError('failed', `The picture cannot be read: ${cause.slice(0, 200)}.`);
}

export const pictureConverter: Converter = {
  mimeTypes: paged.mimeTypes,
  convert: (...args) => paged.convert(...args).catch(explain),
  pageCount: (...args) => paged.pageCount(...args).catch(explain),
};
