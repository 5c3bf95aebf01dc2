import { walkXml, type XmlVisitor } from '../markup/walk-xml.js';
import { MIME } from '../detection/mime-types.js';
import { officeMarkup } from '../ooxml/office-markup.js';
import { writeCollapsed } from '../text-buffer.js';
import type { Source, TextOutput } from '../types.js';
import { openDocumentMarkup } from './open-document-markup.js';

const TECHNICAL_ATTRIBUTE = /^(xmlns|xsi:|xml:)/;

export function extractXml({ bytes, mimeType }: Source, output: TextOutput): void {
  walkXml(bytes, mimeType === MIME.svg ? drawingMarkup(output) : markupOf(bytes)(output));
}

/** Office programs can save a whole document as one XML file. */
function markupOf(bytes: Buffer): (output: TextOutput) => XmlVisitor {
  const start = bytes.toString('latin1', 0, 1024);
  if (start.includes('<office:document')) return openDocumentMarkup;
  return /<(w:wordDocument|pkg:package)\b/.test(start) ? officeMarkup : dataMarkup;
}

/** Exports from business systems keep as much in attributes as in elements. */
function dataMarkup(output: TextOutput): XmlVisitor {
  // Inside a sentence, an element is emphasis or a link, and its attributes would break the phrase.
  let inSentence = false;
  return {
    open(_, attributes) {
      output.separate(inSentence ? ' ' : '\n');
      if (inSentence) return;
      for (const [name, value = ''] of Object.entries(attributes)) {
        if (!TECHNICAL_ATTRIBUTE.test(name)) writeCollapsed(output, `${value} `);
      }
    },
    text(text) {
      inSentence = text.trim() !== '';
      if (!isEncodedFile(text)) writeCollapsed(output, text);
    },
    close() {
      inSentence = false;
      output.separate(' ');
    },
  };
}

function drawingMarkup(output: TextOutput): XmlVisitor {
  return {
    open: (name) => (['style', 'script', 'metadata'].includes(name) ? 'skip' : output.separate(' ')),
    text: (text) => writeCollapsed(output, text),
    close: (name) => output.separate(name === 'text' ? '\n' : ' '),
  };
}

/** Signatures and attachments in Base64. */
function isEncodedFile(text: string): boolean {
  return text.length > 200 && /^\s*[A-Za-z0-9+/]{60}/.test(text.slice(0, 300));
}
