import { Asides } from '../markup/asides.js';
import type { XmlVisitor } from '../markup/walk-xml.js';
import { writeBlock, writeCollapsed } from '../text-buffer.js';
import type { Separator, TextOutput } from '../types.js';

const SKIPPED = new Set(
  `meta settings scripts styles automatic-styles binary-data tracked-changes note-citation ruby-text creator
   creator-initials content-validations handout-master`.split(/\s+/),
);
const ASIDES = new Set(['note', 'annotation', 'frame', 'custom-shape']);
const SEPARATORS = new Map<string, Separator>([
  ['s', ' '],
  ['tab', '\t'],
  ['line-break', '\n'],
  ['table-row', '\n'],
  ['table', '\n\n'],
  ['page', '\n\n'],
]);
/** What a slide master shows in place of a title or an outline is a prompt, not content. */
const PROMPT_CLASSES = /^(title|subtitle|outline|notes)$/;
/** In a header or footer, these hold dummy values. */
const FIELDS = new Set(['page-number', 'page-count', 'sheet-name']);
const SLIDE_MARGINS = new Set(['header-decl', 'footer-decl']);

export function openDocumentMarkup(main: TextOutput): XmlVisitor {
  const output = new Asides(main);
  /** For the document and each open aside, how many paragraphs are open. Text outside them is not content. */
  const paragraphs = [0];
  let inMaster = false;
  let inSpreadsheet = false;
  let inCell = false;

  return {
    open(name, attributes) {
      if (SKIPPED.has(name) || attributes['style:display'] === 'false') return 'skip';
      if (inMaster && PROMPT_CLASSES.test(attributes['presentation:class'] ?? '')) return 'skip';
      if (name === 'master-styles') inMaster = true;
      if (name === 'spreadsheet') inSpreadsheet = true;
      if (name === 'table-cell') inCell = true;
      if (name === 'p' || name === 'h') paragraphs[0]++;
      if (ASIDES.has(name)) {
        paragraphs.unshift(0);
        output.begin();
      }
      const separator = SEPARATORS.get(name);
      if (separator) output.separate(separator);

      if (name === 'table' && inSpreadsheet) writeBlock(output, attributes['table:name'] ?? '');
      const formValue =
        attributes[attributes['form:current-selected'] === 'true' ? 'form:label' : 'form:current-value'];
      if (formValue) writeBlock(output, formValue);
      return undefined;
    },
    text(text, parent) {
      if (SLIDE_MARGINS.has(parent)) writeBlock(output, text);
      else if (paragraphs[0] > 0 && !(inMaster && FIELDS.has(parent))) writeCollapsed(output, text);
    },
    close(name) {
      if (name === 'master-styles') inMaster = false;
      if (name === 'table-cell') inCell = false;
      if (name === 'p' || name === 'h') {
        paragraphs[0]--;
        output.separate(inCell ? '\t' : '\n');
      }
      if (ASIDES.has(name)) {
        paragraphs.shift();
        output.end();
      }
      if (paragraphs[0] === 0) output.release();
    },
  };
}
