import { PDFiumModule } from '@hyzyla/pdfium';
import { overLimit } from '../errors.js';

// The package's own classes reach neither annotations, form fields nor attachments, so we call PDFium's C API.
type FunctionName =
  | `FPDF_${'InitLibrary' | 'LoadMemDocument' | 'GetLastError' | 'CloseDocument' | 'GetPageCount' | 'GetFormType'}`
  | `FPDF_${'LoadPage' | 'ClosePage' | 'GetPageWidthF' | 'GetPageHeightF' | 'RenderPageBitmap'}`
  | `FPDF_GetXFAPacket${'Count' | 'Name' | 'Content'}`
  | `FPDFText_${'LoadPage' | 'ClosePage' | 'CountChars' | 'GetText' | 'GetUnicode' | 'IsHyphen'}`
  | `FPDFText_Get${'LooseCharBox' | 'CharAngle'}`
  | `FPDFPage_${'GetAnnotCount' | 'GetAnnot' | 'CloseAnnot' | 'CountObjects' | 'GetObject'}`
  | `FPDFAnnot_${'GetSubtype' | 'GetStringValue' | 'GetFormFieldType' | 'GetFormFieldValue' | 'GetFileAttachment'}`
  | `FPDFAnnot_${'GetOptionCount' | 'GetOptionLabel' | 'IsOptionSelected'}`
  | `FPDFDOC_${'Init' | 'Exit'}FormFillEnvironment`
  | `FPDFDoc_${'GetAttachmentCount' | 'GetAttachment'}`
  | `FPDFAttachment_${'GetName' | 'GetFile'}`
  | `FPDFPageObj_${'GetType' | 'GetBounds' | 'GetMatrix' | 'SetStrokeWidth' | 'Transform'}`
  | `FPDFPage_${'Get' | 'Set'}Rotation`
  | `FPDFTextObj_${'GetFont' | 'SetTextRenderMode'}`
  | 'FPDFFont_GetIsEmbedded'
  | `FPDFFormObj_${'CountObjects' | 'GetObject'}`
  | 'FPDFImageObj_GetImagePixelSize'
  | `FPDFBitmap_${'CreateEx' | 'Destroy'}`
  | 'malloc'
  | 'free';

type Api = Record<FunctionName, (...args: number[]) => number>;

interface EmscriptenModule {
  wasmExports: Api;
  HEAPU8: Uint8Array;
  HEAPF32: Float32Array;
}

export class Pdfium {
  readonly api: Api;
  /** Set when PDFium has crashed, after which its memory cannot be trusted. */
  broken = false;

  private constructor(private readonly module: EmscriptenModule) {
    this.api = module.wasmExports;
    this.api.FPDF_InitLibrary();
  }

  private static current?: Pdfium;

  static async load(): Promise<Pdfium> {
    if (this.current && !this.current.broken) return this.current;
    const instantiate = PDFiumModule as unknown as () => Promise<EmscriptenModule>;
    return (this.current = new Pdfium(await instantiate()));
  }

  /** A view that is valid until the next call into PDFium. */
  view(pointer: number, size: number): Buffer {
    return Buffer.from(this.module.HEAPU8.buffer, pointer >>> 0, size);
  }

  floatAt(pointer: number): number {
    return this.module.HEAPF32[pointer >>> 2];
  }

  /** Zeroed memory, which the caller must free. */
  allocate(size: number): number {
    const pointer = this.api.malloc(size);
    if (pointer === 0) throw overLimit('it needs more memory than the PDF reader has');
    this.view(pointer, size).fill(0);
    return pointer;
  }

  withMemory<Result>(size: number, use: (pointer: number) => Result): Result {
    const pointer = this.allocate(size);
    try {
      return use(pointer);
    } finally {
      this.api.free(pointer);
    }
  }

  /** A copy of what `fill` writes. */
  bytesFrom(size: number, fill: (pointer: number) => unknown): Buffer {
    return this.withMemory(size, (pointer) => {
      fill(pointer);
      return Buffer.from(this.view(pointer, size));
    });
  }

  /** For the functions that write UTF-16 to a buffer and return the bytes needed. */
  stringFrom(get: (buffer: number, size: number) => number): string {
    const size = get(0, 0);
    return size <= 2 ? '' : this.bytesFrom(size, (buffer) => get(buffer, size)).toString('utf16le', 0, size - 2);
  }
}
