import { serve } from '#libs/worker-pool';
import { ConversionError } from './errors.js';
import type { Reply, Request } from './messages.js';
import { officeConverter } from './office/office-converter.js';
import { pdfConverter } from './pdf/pdf-converter.js';
import { pictureConverter } from './picture/picture-converter.js';
import { textToPdf } from './text/text-to-pdf.js';

const CONVERTERS = [pdfConverter, pictureConverter, officeConverter];

async function perform({ task, outputPath, context }: Request): Promise<number | void> {
  if (task.action === 'set-text') return textToPdf(task.textPath, outputPath, task.notice, context.limits);
  const { source } = task;
  const converter = CONVERTERS.find(({ mimeTypes }) => mimeTypes.includes(source.mimeType));
  if (!converter) throw new Error(`No converter reads ${source.mimeType}.`);
  if (task.action === 'count-pages') return converter.pageCount(source, context);
  return converter.convert(source, task.target, outputPath, context);
}

serve<Request, Reply>(async (request) => {
  try {
    return { pages: (await perform(request)) ?? 0 };
  } catch (error) {
    if (!(error instanceof ConversionError)) throw error;
    return { failure: { kind: error.kind, message: error.message } };
  }
});
