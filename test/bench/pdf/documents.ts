import { createWriteStream } from 'node:fs';
import { createRequire } from 'node:module';
import { pipeline } from 'node:stream/promises';
import PDFDocument from 'pdfkit';

const FONT = createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSerif.ttf');
const SYLLABLES = 'a an ar be con de di en er for in la ly ma ne o per qui re sta ter tion to u ver'.split(' ');
const VOCABULARY = 3000;
const WORDS_PER_PAGE = 600;

/** Writes the same report every time: kerned, justified text in two columns, in an embedded font. */
export async function writeReport(path: string, pages: number): Promise<void> {
  let seed = 1;
  const pick = <Choice>(choices: Choice[]): Choice => choices[(seed = (seed * 48271) % 0x7fffffff) % choices.length];
  const some = (length: number, choices: string[]): string[] => Array.from({ length }, () => pick(choices));
  const words = Array.from({ length: VOCABULARY }, () => some(pick([1, 2, 3, 4]), SYLLABLES).join(''));

  const report = new PDFDocument({ size: 'A4', autoFirstPage: false, font: FONT });
  for (let page = 1; page <= pages; page++) {
    report.addPage().fontSize(14).text(`Section ${page}`).fontSize(9);
    report.text(some(WORDS_PER_PAGE, words).join(' '), { align: 'justify', columns: 2, height: 660 });
  }
  report.end();
  await pipeline(report, createWriteStream(path));
}
