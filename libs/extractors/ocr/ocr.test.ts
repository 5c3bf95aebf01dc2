import { encode as encodeBmp } from 'bmp-ts';
import sharp from 'sharp';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { extract, read, wordsOf } from '../testing/extract.js';
import { pdfOf, pictureOf } from '../testing/make-files.js';

const SENTENCE = 'Seven crates of timber arrived today';
const OCR = { ocr: true };

const png = async (text: string, shapes?: string) => (await pictureOf(text, shapes)).png().toBuffer();
const hideSystemTesseract = () => vi.stubEnv('PATH', '');

afterEach(() => void vi.unstubAllEnvs());

describe('the embedded engine', () => {
  const recognize = (bytes: Buffer, name: string) => {
    hideSystemTesseract();
    return wordsOf(bytes, name, OCR);
  };

  it.each(['png', 'jpeg', 'gif', 'webp'] as const)('reads %s', async (format) => {
    const picture = await (await pictureOf(SENTENCE)).toFormat(format).toBuffer();
    expect(await recognize(picture, 'scan')).toBe(SENTENCE);
  });

  it('reads a BMP, which is mostly white and not compressed', async () => {
    const grey = await (await pictureOf(SENTENCE)).toColourspace('b-w').raw().toBuffer();
    const data = Buffer.from([...grey].flatMap((value) => [value, value, value, value]));
    expect(await recognize(encodeBmp({ data, width: 900, height: 300, bitPP: 24 }).data, 'scan')).toBe(SENTENCE);
  });

  it('reads every page of a TIFF', async () => {
    const pages = [await png('First page'), await png('Second page')];
    const tiff = await sharp(pages, { join: { animated: true } })
      .tiff({ compression: 'lzw' })
      .toBuffer();
    expect(await recognize(tiff, 'fax.tif')).toBe('First page Second page');
  });

  it.each([90, 180, 270])('reads a page turned by %d degrees', async (angle) => {
    const picture = await (await pictureOf(`${SENTENCE}\n${SENTENCE}\n${SENTENCE}`)).rotate(angle).toBuffer();
    expect(await recognize(picture, 'scan.png')).toContain(SENTENCE);
  });

  it('reads a ruled and shaded table', async () => {
    const row = (y: number, fill: string) =>
      `<path d="M30 ${y}h600v65h-600zM330 ${y}v65M480 ${y}v65" fill="${fill}" stroke="black" stroke-width="2"/>`;
    const table = await png('Material\nTimber\nCement', row(30, '#8ab') + row(95, 'none') + row(160, 'none'));
    expect(await recognize(table, 'table.png')).toBe('Material Timber Cement');
  });

  it('reads light letters on a dark band', async () => {
    const band = '<rect x="30" y="30" width="800" height="65" fill="#135"/>';
    const words = await recognize(await png(`<span color="white">Delivery note</span>\n${SENTENCE}`, band), 'a.png');
    expect(words).toContain('Delivery note');
    expect(words).toContain(SENTENCE);
  });

  it('names the package for a language that it lacks', async () => {
    hideSystemTesseract();
    const reason = 'The OCR language deu is not installed. On Debian, install: tesseract-ocr tesseract-ocr-deu.';
    const withLanguages = async (...ocrLanguages: string[]) =>
      extract(await png(SENTENCE), 'a.png', { ...OCR, ocrLanguages });
    expect(await withLanguages('deu')).toMatchObject({ state: 'failed', reason });
    expect(await withLanguages('deu', 'eng')).toMatchObject({ state: 'done', text: SENTENCE, reason });
  });
});

describe('a PDF with scanned pages', () => {
  async function mixedPdf(): Promise<Buffer> {
    const scan = await png(SENTENCE);
    return pdfOf(
      (pdf) => {
        pdf.text('Cover', 10, 10).addPage().image(scan, 0, 0, { width: 300 });
        pdf.addPage().image(scan, 0, 0, { width: 300 }).fontSize(10).text('Received', 10, 70);
      },
      { size: [300, 100], margin: 0 },
    );
  }

  it('asks for OCR, and gives its other text at once', async () => {
    expect(await read(await mixedPdf(), 'a.pdf')).toMatchObject({ text: 'Cover\n\nReceived', needsOcr: true });
  });

  it('has them read, also under a stamp', async () => {
    expect(await wordsOf(await mixedPdf(), 'a.pdf', OCR)).toBe(`Cover ${SENTENCE} Received ${SENTENCE}`);
  });

  it('stops at the limit on OCR, and says so', async () => {
    expect(await read(await mixedPdf(), 'a.pdf', { ...OCR, maxOcrPages: 1 })).toMatchObject({
      text: `Cover\n\n${SENTENCE}\n\nReceived`,
      reason: 'OCR reached its limit on pages after page 1 of the scanned pages.',
    });
  });
});

it('refuses a picture with too many pixels', async () => {
  expect(await extract(await png(SENTENCE), 'a.png', { maxPixels: 1000 })).toMatchObject({
    state: 'failed',
    reason: 'The file is over a limit: a picture of 900 × 300 has more than 1,000 pixels.',
  });
});
