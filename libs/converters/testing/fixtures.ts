import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import sharp, { type Sharp } from 'sharp';

export async function pdfOf(draw: (pdf: PDFKit.PDFDocument) => unknown, options: PDFKit.PDFDocumentOptions = {}) {
  const pdf = new PDFDocument({ size: [200, 100], margin: 10, ...options });
  draw(pdf);
  pdf.end();
  return buffer(pdf);
}

/** One page that shows `codes` in a font which it describes but does not embed. */
export function pdfWithoutFont(font: string, codes: string): Buffer {
  const content = `BT /F 40 Tf 10 30 Td <${codes}> Tj ET`;
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    '<< /Type /Pages /Count 1 /Kids [3 0 R] >>',
    `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 200 100] /Contents 4 0 R /Resources << /Font << /F ${font} >> >> >>`,
    `<< /Length ${content.length} >>\nstream\n${content}\nendstream`,
  ].map((object, index) => `${index + 1} 0 obj\n${object}\nendobj\n`);
  return Buffer.from(`%PDF-1.4\n${objects.join('')}trailer\n<< /Root 1 0 R >>\n%%EOF\n`);
}

export const plain = (width: number, height: number, background: string): Sharp =>
  sharp({ create: { width, height, channels: 4, background } });

/** Red on the left, blue on the right. */
export function redAndBlue(width: number, height: number): Sharp {
  const [red, blue] = ['ff0000', '0000ff'].map((colour) => colour.repeat(width / 2));
  return sharp(Buffer.from((red + blue).repeat(height), 'hex'), { raw: { width, height, channels: 3 } });
}

/** As `redAndBlue`, in 24 bits. The width must be a multiple of 4. */
export function bmpOf(width: number, height: number): Buffer {
  const header = Buffer.alloc(54);
  header.write('BM');
  const fields = { 2: 54 + width * height * 3, 10: 54, 14: 40, 18: width, 22: height, 26: 1 | (24 << 16) };
  for (const [at, value] of Object.entries(fields)) header.writeUInt32LE(value, Number(at));
  const row = '0000ff'.repeat(width / 2) + 'ff0000'.repeat(width / 2);
  return Buffer.concat([header, Buffer.from(row.repeat(height), 'hex')]);
}
