import { copyFile } from 'node:fs/promises';
import { PDF_TYPE } from '../formats.js';
import { pagedConverter } from '../pages/paged-converter.js';
import type { Converter } from '../types.js';
import { PdfFile } from './pdf-file.js';
import { loadPdfium } from './pdfium.js';

const paged = pagedConverter([PDF_TYPE], async (bytes) => new PdfFile(await loadPdfium(), bytes));

export const pdfConverter: Converter = {
  ...paged,
  convert: (source, target, outputPath, context) =>
    target.format === 'pdf' ? copyFile(source.path, outputPath) : paged.convert(source, target, outputPath, context),
};
