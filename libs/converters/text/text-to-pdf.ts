import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { count } from '../errors.js';
import type { ConversionLimits } from '../limits.js';
import { writePdf } from '../pdf-writer.js';
import { Typesetter } from './typesetter.js';

/** More than a page can hold, so that reading this much a page fills all that are allowed. */
const BYTES_PER_PAGE = 24_000;
const NO_FONT =
  'Characters shown as \ufffd have no font on the server. ' +
  'An administrator can install one (on Debian: fontconfig, with fonts-noto-cjk or fonts-noto-core).';

export async function textToPdf(
  textPath: string,
  outputPath: string,
  notice: string | undefined,
  { maxPages }: ConversionLimits,
): Promise<void> {
  const maxBytes = maxPages * BYTES_PER_PAGE;
  const bytes = await buffer(createReadStream(textPath, { end: maxBytes }));
  await writePdf(outputPath, {}, (pdf) => {
    const typesetter = new Typesetter(pdf, maxPages);
    const text = typesetter.prepare(bytes.toString());
    if (notice) typesetter.remark(notice);
    if (text.lacksFonts) typesetter.remark(NO_FONT);
    const complete = typesetter.write(text.paragraphs) && bytes.length <= maxBytes;
    if (!complete) typesetter.remark(`The text is cut here, at the limit of ${count(maxPages)} pages.`);
  });
}
