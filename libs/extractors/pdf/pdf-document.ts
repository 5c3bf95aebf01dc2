import { damaged, encrypted } from '../errors.js';
import type { Pdfium } from './pdfium.js';

const ERROR_PASSWORD = 4;
const ERROR_SECURITY_SCHEME = 5;
const FORM_INFO_BYTES = 256;

export interface EmbeddedFile {
  name: string;
  /** `reserve` is told the size before the content is copied out. */
  read(reserve: (bytes: number) => void): Buffer;
}

export class PdfDocument {
  readonly handle: number;
  /** 0 if the document has no form. */
  readonly form: number = 0;
  private readonly memory: number;

  constructor(
    readonly pdfium: Pdfium,
    bytes: Uint8Array,
  ) {
    const { api } = pdfium;
    // One block holds the form's callbacks, all empty, and then the file.
    this.memory = pdfium.allocate(FORM_INFO_BYTES + bytes.length);
    pdfium.view(this.memory + FORM_INFO_BYTES, bytes.length).set(bytes);
    this.handle = api.FPDF_LoadMemDocument(this.memory + FORM_INFO_BYTES, bytes.length, 0);
    if (this.handle === 0) {
      const needsKey = [ERROR_PASSWORD, ERROR_SECURITY_SCHEME].includes(api.FPDF_GetLastError());
      api.free(this.memory);
      throw needsKey ? encrypted() : damaged('it is cut off or is not a PDF');
    }
    if (api.FPDF_GetFormType(this.handle) !== 0) {
      const interfaceVersion = 1;
      pdfium.view(this.memory, 4).writeInt32LE(interfaceVersion);
      this.form = api.FPDFDOC_InitFormFillEnvironment(this.handle, this.memory);
    }
  }

  get pageCount(): number {
    return this.pdfium.api.FPDF_GetPageCount(this.handle);
  }

  async withPage<Result>(index: number, use: (page: number) => Promise<Result> | Result): Promise<Result> {
    const { pdfium } = this;
    let page = 0;
    try {
      page = pdfium.api.FPDF_LoadPage(this.handle, index);
      if (page === 0) throw damaged('a page is missing');
      return await use(page);
    } catch (error) {
      if (error instanceof Error && error.name === 'RuntimeError') pdfium.broken = true;
      throw error;
    } finally {
      pdfium.api.FPDF_ClosePage(page);
    }
  }

  /** The members of a portfolio, the XML of an electronic invoice, and the like. */
  attachments(): EmbeddedFile[] {
    const { api } = this.pdfium;
    const length = api.FPDFDoc_GetAttachmentCount(this.handle);
    return Array.from({ length }, (_, index) => this.embeddedFile(api.FPDFDoc_GetAttachment(this.handle, index)));
  }

  embeddedFile(attachment: number): EmbeddedFile {
    const { api } = this.pdfium;
    const name = this.pdfium.stringFrom((...buffer) => api.FPDFAttachment_GetName(attachment, ...buffer));
    return {
      name,
      read: (reserve) => this.content((...out) => api.FPDFAttachment_GetFile(attachment, ...out), reserve),
    };
  }

  /** What was typed into an XFA form, which is kept as XML and not on the pages. */
  formData(): EmbeddedFile[] {
    const { api } = this.pdfium;
    const nameOf = (index: number): string =>
      this.pdfium.bytesFrom(32, (name) => api.FPDF_GetXFAPacketName(this.handle, index, name, 32)).toString();
    return Array.from({ length: api.FPDF_GetXFAPacketCount(this.handle) }, (_, index) => index)
      .filter((index) => nameOf(index).startsWith('datasets\0'))
      .map((index) => ({
        name: 'form data.xml',
        read: (reserve) => this.content((...out) => api.FPDF_GetXFAPacketContent(this.handle, index, ...out), reserve),
      }));
  }

  close(): void {
    const { api } = this.pdfium;
    if (this.form !== 0) api.FPDFDOC_ExitFormFillEnvironment(this.form);
    api.FPDF_CloseDocument(this.handle);
    api.free(this.memory);
  }

  private content(
    get: (buffer: number, size: number, needed: number) => number,
    reserve: (bytes: number) => void,
  ): Buffer {
    const size = this.pdfium.bytesFrom(4, (needed) => get(0, 0, needed)).readUInt32LE();
    reserve(size);
    return this.pdfium.bytesFrom(size + 4, (memory) => get(memory + 4, size, memory)).subarray(4);
  }
}
