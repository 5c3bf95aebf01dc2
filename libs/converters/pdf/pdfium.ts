import { PDFiumModule } from '@hyzyla/pdfium';

/** The parts of PDFium's C interface that are used here. Every argument is a number or a pointer. */
type FunctionName =
  | 'malloc'
  | 'free'
  | 'FORM_OnAfterLoadPage'
  | 'FORM_OnBeforeClosePage'
  | `FPDF_${'InitLibrary' | 'GetLastError' | 'LoadMemDocument' | 'CloseDocument' | 'GetPageCount'}`
  | `FPDF_${'LoadPage' | 'ClosePage' | 'GetPageWidthF' | 'GetPageHeightF' | 'DeviceToPage'}`
  | `FPDF_${'RenderPageBitmap' | 'FFLDraw'}`
  | `FPDFBitmap_${'Create' | 'FillRect' | 'GetBuffer' | 'Destroy'}`
  | `FPDFDOC_${'Init' | 'Exit'}FormFillEnvironment`
  | 'FPDFPage_Flatten'
  | `FPDFText_${'LoadPage' | 'ClosePage' | 'CountChars' | 'GetUnicode' | 'GetLooseCharBox' | 'GetCharOrigin' | 'GetMatrix'}`;

/** The heaps are replaced when memory grows, so none may be kept across a call. */
export type Pdfium = Record<`_${FunctionName}`, (...args: number[]) => number> & {
  HEAPU8: Uint8Array;
  HEAPU32: Uint32Array;
  HEAPF32: Float32Array;
  HEAPF64: Float64Array;
};

let loading: Promise<Pdfium> | undefined;

/** The package's own classes hide text positions and error codes, so this goes to the module beneath them. */
export function loadPdfium(): Promise<Pdfium> {
  return (loading ??= (async () => {
    const pdfium = await (PDFiumModule as unknown as (options: object) => Promise<Pdfium>)({});
    pdfium._FPDF_InitLibrary();
    return pdfium;
  })());
}

export function allocate(pdfium: Pdfium, bytes: Uint8Array): number {
  const pointer = pdfium._malloc(bytes.length) >>> 0;
  if (!pointer) throw new Error('PDFium ran out of memory.');
  pdfium.HEAPU8.set(bytes, pointer);
  return pointer;
}
