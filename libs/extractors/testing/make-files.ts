import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter, type ZipWriterConstructorOptions } from '@zip.js/zip.js';
import CFB from 'cfb';
import PDFDocument from 'pdfkit';
import sharp, { type Sharp } from 'sharp';

const FONT = createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf');

type Entries = Record<string, Buffer | string>;

export async function zipOf(entries: Entries, options?: ZipWriterConstructorOptions): Promise<Buffer> {
  const writer = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false, ...options });
  for (const [name, content] of Object.entries(entries)) {
    await writer.add(name, new Uint8ArrayReader(new Uint8Array(Buffer.from(content))));
  }
  return Buffer.from(await writer.close());
}

export function compoundFileOf(streams: Record<string, Buffer>): Buffer {
  const container = CFB.utils.cfb_new();
  for (const [path, content] of Object.entries(streams)) CFB.utils.cfb_add(container, `/${path}`, content);
  return CFB.write(container, { type: 'buffer' }) as Buffer;
}

export function pdfOf(
  draw: (pdf: PDFKit.PDFDocument) => unknown,
  options?: PDFKit.PDFDocumentOptions,
): Promise<Buffer> {
  const pdf = new PDFDocument({ font: FONT, ...options });
  draw(pdf);
  pdf.end();
  return buffer(pdf);
}

/** A page with the given drawing commands, and the given font as `/F`. Readers rebuild the missing index. */
export function rawPdfOf(font: string, commands: string): Buffer {
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    '<</Type/Pages/Kids[3 0 R]/Count 1>>',
    `<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents 4 0 R/Resources<</Font<</F ${font}>>>>>>`,
    `<</Length ${commands.length}>>stream\n${commands}\nendstream`,
  ];
  const body = objects.map((object, index) => `${index + 1} 0 obj\n${object}\nendobj\n`).join('');
  return Buffer.from(`%PDF-1.4\n${body}trailer<</Root 1 0 R>>\n%%EOF`);
}

/** Black words on a white picture of 900 × 300, on top of the given SVG shapes. */
export async function pictureOf(text: string, shapes = ''): Promise<Sharp> {
  const words = sharp({ text: { text, font: 'DejaVu Sans 30', fontfile: FONT, rgba: true, spacing: 30 } });
  const paper = `<svg width="900" height="300"><rect width="900" height="300" fill="white"/>${shapes}</svg>`;
  const picture = sharp(Buffer.from(paper)).composite([{ input: await words.png().toBuffer(), left: 50, top: 50 }]);
  return sharp(await picture.png().toBuffer());
}
