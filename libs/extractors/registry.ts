import { IMAGE_TYPES, isPlainText, MIME, OOXML_TYPES, OPEN_DOCUMENT_TYPES } from './detection/mime-types.js';
import { readPlainText } from './plain-text.js';
import type { Extractor } from './types.js';

/** A worker loads only the parsers that its files need. */
function lazy(mimeTypes: readonly string[], load: () => Promise<Extractor['extract']>): Extractor {
  return { mimeTypes, extract: async (source, context) => (await load())(source, context) };
}

const EXTRACTORS: Extractor[] = [
  lazy([MIME.pdf], async () => (await import('./pdf/extract-pdf.js')).extractPdf),
  lazy([...OOXML_TYPES, MIME.xlsb], async () => (await import('./ooxml/extract-ooxml.js')).extractOoxml),
  lazy(
    [MIME.doc, MIME.xls, MIME.ppt, MIME.compoundFile],
    async () => (await import('./office97/extract-office97.js')).extractOffice97,
  ),
  lazy(OPEN_DOCUMENT_TYPES, async () => (await import('./formats/open-document.js')).extractOpenDocument),
  lazy([MIME.rtf], async () => (await import('./rtf/extract-rtf.js')).extractRtf),
  lazy([MIME.epub], async () => (await import('./formats/epub.js')).extractEpub),
  lazy([MIME.html, MIME.xhtml], async () => (await import('./markup/html.js')).extractHtml),
  lazy([MIME.xml, MIME.svg], async () => (await import('./formats/xml.js')).extractXml),
  lazy([MIME.eml], async () => (await import('./mail/eml.js')).extractEml),
  lazy([MIME.mbox], async () => (await import('./mail/eml.js')).extractMailbox),
  lazy([MIME.mhtml], async () => (await import('./mail/eml.js')).extractWebArchive),
  lazy([MIME.msg], async () => (await import('./mail/msg.js')).extractMsg),
  lazy([MIME.tnef], async () => (await import('./mail/tnef.js')).extractTnef),
  lazy([MIME.zip], async () => (await import('./formats/zip.js')).extractZip),
  lazy(IMAGE_TYPES, async () => (await import('./formats/image.js')).extractImage),
];

export function extractorFor(mimeType: string): Extractor | undefined {
  if (!isPlainText(mimeType)) return EXTRACTORS.find(({ mimeTypes }) => mimeTypes.includes(mimeType));
  return { mimeTypes: [mimeType], extract: ({ bytes }, output) => output.write(readPlainText(bytes, mimeType) ?? '') };
}
