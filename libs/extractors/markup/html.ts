import { Parser } from 'htmlparser2';
import { decodeText } from '../encoding/decode-text.js';
import { TextBuffer, writeCollapsed } from '../text-buffer.js';
import type { Source, TextOutput } from '../types.js';

// `xml` holds the settings that Word writes into its web pages; `rt` and `rp` are readings beside Japanese words.
const UNSEEN = new Set(['script', 'style', 'template', 'xml', 'rt', 'rp']);
const INLINE = new Set(
  `a abbr acronym b bdi bdo big cite code data del dfn em font i ins kbd mark nobr q rb ruby s samp small span strike
   strong sub sup time tt u var wbr`.split(/\s+/),
);
const CELLS = new Set(['td', 'th']);

export function extractHtml({ bytes }: Source, output: TextOutput): void {
  writeHtml(output, decodeHtml(bytes));
}

export function decodeHtml(bytes: Buffer, fallback?: string): string {
  const declaration = /<(?:meta[^<>]*charset|\?xml[^<>]*encoding)\s*=\s*["']?([\w.:-]+)/i;
  return decodeText(bytes, declaration.exec(bytes.toString('latin1', 0, 8192))?.[1] ?? fallback);
}

export function htmlToText(html: string): string {
  const buffer = new TextBuffer();
  writeHtml(buffer, html);
  return buffer.toString();
}

export function writeHtml(output: TextOutput, html: string): void {
  let unseen = 0;
  let preformatted = 0;
  const cross = (name: string, step: number): void => {
    if (UNSEEN.has(name)) unseen += step;
    else if (!INLINE.has(name)) output.separate(CELLS.has(name) ? '\t' : '\n');
    if (name === 'pre') preformatted += step;
  };
  const parser = new Parser(
    {
      onopentag(name, { alt, value, type = 'text' }) {
        cross(name, 1);
        const isFilledField = name === 'input' && !/^(hidden|password|checkbox|radio)$/i.test(type);
        if (unseen === 0) writeCollapsed(output, (isFilledField ? value : alt) ?? '');
      },
      onclosetag: (name) => cross(name, -1),
      ontext(text) {
        if (unseen > 0) return;
        if (preformatted > 0) output.write(text);
        else writeCollapsed(output, text);
      },
    },
    { recognizeSelfClosing: true },
  );
  // XHTML may close a title in its opening tag, which in HTML would swallow the page.
  parser.end(html.replace(/<(title|script|style|textarea)\b[^<>]*\/>/gi, ''));
}
