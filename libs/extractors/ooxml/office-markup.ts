import { Asides } from '../markup/asides.js';
import { prefixed, type XmlVisitor } from '../markup/walk-xml.js';
import { writeBlock } from '../text-buffer.js';
import type { Separator, TextOutput } from '../types.js';

// Skipped are the second rendering of a shape, text that was deleted or moved, phonetic guides and tab stops.
const SKIPPED = new Set(['Fallback', 'del', 'moveFrom', 'rt', 'rPh', 'pPr', 'rPr', 'numCache']);
/** `text` is a comment in PowerPoint or Excel, and `v` a label in a chart. */
const TEXT_ELEMENTS = new Set(['t', 'text', 'v']);
const SEPARATORS = new Map<string, Separator>([
  ['tab', '\t'],
  ['ptab', '\t'],
  ['br', '\n'],
  ['cr', '\n'],
  ['tr', '\n'],
  ['pt', '\n'],
  ['text', '\n'],
]);

/** Reads the text of Word's parts, and of the slides, shapes, charts and comments of all Office programs. */
export function officeMarkup(main: TextOutput): XmlVisitor {
  const output = new Asides(main);
  let cells = 0;
  let dropDown = { chosen: 0, entries: [] as string[] };

  return {
    open(name, attributes) {
      if (SKIPPED.has(name)) return 'skip';
      const separator = SEPARATORS.get(name);
      if (separator) output.separate(separator);
      if (name === 'noBreakHyphen') output.write('-');
      if (name === 'tc') cells++;
      if (name === 'txbxContent') output.begin();
      // WordArt and watermarks.
      if (name === 'textpath' && attributes.string) writeBlock(output, attributes.string);
      if (name === 'ddList') dropDown = { chosen: 0, entries: [] };
      if (name === 'result') dropDown.chosen = Number(prefixed(attributes, 'val'));
      if (name === 'listEntry') dropDown.entries.push(prefixed(attributes, 'val') ?? '');
      return undefined;
    },
    text(text, parent) {
      if (TEXT_ELEMENTS.has(parent)) output.write(text);
    },
    close(name) {
      if (name === 'tc') cells--;
      if (name === 'txbxContent') output.end();
      if (name === 'ddList') output.write(dropDown.entries.at(dropDown.chosen) ?? '');
      if (name === 'p') {
        output.separate(cells > 0 ? '\t' : '\n');
        output.release();
      }
    },
  };
}

/** Slide masters and layouts: what they show on every slide, without the prompts in their placeholders. */
export function masterMarkup(output: TextOutput): XmlVisitor {
  const markup = officeMarkup(output);
  let isPrompt = false;
  return {
    open(name, attributes) {
      if (name === 'sp' || name === 'graphicFrame') isPrompt = false;
      if (name === 'ph') isPrompt = true;
      return name === 'fld' || (name === 'txBody' && isPrompt) ? 'skip' : markup.open?.(name, attributes);
    },
    text: markup.text,
    close: markup.close,
  };
}
