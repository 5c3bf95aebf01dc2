import { PDFiumModule } from '@hyzyla/pdfium';
import { supplyFonts } from './font-callbacks.js';
import type { Pdfium } from './module.js';

let loading: Promise<Pdfium> | undefined;

/** The package's own classes hide text positions and error codes, so this goes to the module beneath them. */
export function loadPdfium(): Promise<Pdfium> {
  return (loading ??= (async () => {
    const pdfium = await (PDFiumModule as unknown as (options: object) => Promise<Pdfium>)({});
    pdfium._FPDF_InitLibrary();
    supplyFonts(pdfium);
    return pdfium;
  })());
}
