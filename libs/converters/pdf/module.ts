/** The parts of PDFium's C interface that are used here. Every argument is a number or a pointer. */
type FunctionName =
  | 'malloc'
  | 'free'
  | 'FORM_OnAfterLoadPage'
  | 'FORM_OnBeforeClosePage'
  | `FPDF_${'InitLibrary' | 'GetLastError' | 'LoadMemDocument' | 'CloseDocument' | 'GetPageCount'}`
  | `FPDF_${'LoadPage' | 'ClosePage' | 'GetPageWidthF' | 'GetPageHeightF' | 'DeviceToPage'}`
  | `FPDF_${'RenderPageBitmap' | 'FFLDraw' | 'GetDefaultSystemFontInfo' | 'SetSystemFontInfo'}`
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
  wasmExports: { __indirect_function_table: { set(index: number, entry: unknown): void } };
};

export function allocate(pdfium: Pdfium, bytes: Uint8Array): number {
  const pointer = pdfium._malloc(bytes.length) >>> 0;
  if (!pointer) throw new Error('PDFium ran out of memory.');
  pdfium.HEAPU8.set(bytes, pointer);
  return pointer;
}
