import { copyFile, readFile } from 'node:fs/promises';
import { OFFICE_FORMATS, PDF_TYPE } from '../formats.js';
import { pdfConverter } from '../pdf/pdf-converter.js';
import type { ConversionContext, Converter, Source } from '../types.js';
import { exportPdf } from './libre-office.js';

async function asPdf(source: Source, format: 'pdf' | 'pdfa', { scratchFolder }: ConversionContext): Promise<Source> {
  return { ...source, path: await exportPdf(source, format, scratchFolder), mimeType: PDF_TYPE };
}

const declaresPdfA = async ({ path }: Source): Promise<boolean> => (await readFile(path)).includes('<pdfaid:part>');

export const officeConverter: Converter = {
  mimeTypes: [...OFFICE_FORMATS.keys()],

  async convert(source, target, outputPath, context) {
    const pdf = await asPdf(source, target.format === 'pdfa' ? 'pdfa' : 'pdf', context);
    // Before version 7.4, LibreOffice ignores the request for PDF/A.
    if (target.format === 'pdfa' && (await declaresPdfA(pdf))) await copyFile(pdf.path, outputPath);
    else await pdfConverter.convert(pdf, target, outputPath, context);
  },

  pageCount: async (source, context) => pdfConverter.pageCount(await asPdf(source, 'pdf', context), context),
};
