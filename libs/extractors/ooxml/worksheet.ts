import { findAll, walkXml, type Attributes, type XmlVisitor } from '../markup/walk-xml.js';
import { builtInFormat, headerText, numberText } from '../sheets/cell-text.js';
import { writeBlock } from '../text-buffer.js';
import type { TextOutput } from '../types.js';

// Sheets are read as a stream of elements: a model of a large workbook would not fit in a worker's memory.

export interface Workbook {
  strings: string[];
  /** The number format of each cell style. */
  formats: (string | undefined)[];
  date1904: boolean;
}

export function readWorkbook(main: Buffer, strings: Buffer, styles: Buffer): Workbook {
  const date1904 = findAll(main, 'workbookPr').some((settings) => /^(1|true)$/.test(settings.date1904 ?? ''));
  return { strings: sharedStrings(strings), formats: numberFormats(styles), date1904 };
}

export function worksheetMarkup(output: TextOutput, { strings, formats, date1904 }: Workbook): XmlVisitor {
  let cell: Attributes = {};
  const valueText = (value: string): string => {
    if (cell.t === 's') return strings.at(Number(value)) ?? '';
    if (cell.t === 'b' || cell.t === 'e') return '';
    return (cell.t ?? 'n') === 'n' ? numberText(Number(value), formats[Number(cell.s ?? 0)], date1904) : value;
  };
  return {
    open(name, attributes) {
      if (name === 'c') cell = attributes;
      return name === 'rPh' ? 'skip' : undefined;
    },
    text(text, parent) {
      if (parent === 'v') output.write(unescapeCharacters(valueText(text)));
      else if (parent === 't') output.write(unescapeCharacters(text));
      else if (/^(odd|even|first)(Header|Footer)$/.test(parent))
        writeBlock(output, headerText(unescapeCharacters(text)));
    },
    close(name) {
      if (name === 'c') output.separate('\t');
      if (name === 'row') output.separate('\n');
    },
  };
}

function sharedStrings(part: Buffer): string[] {
  const strings: string[] = [];
  walkXml(part, {
    open(name) {
      if (name === 'si') strings.push('');
      return name === 'rPh' ? 'skip' : undefined;
    },
    text(text, parent) {
      if (parent === 't') strings[strings.length - 1] += text;
    },
  });
  return strings;
}

function numberFormats(part: Buffer): (string | undefined)[] {
  const custom = new Map<string | undefined, string | undefined>();
  const formats: (string | undefined)[] = [];
  walkXml(part, {
    open(name, { numFmtId, formatCode }) {
      if (name === 'numFmt') custom.set(numFmtId, formatCode);
      if (name === 'xf') formats.push(custom.get(numFmtId) ?? builtInFormat(Number(numFmtId)));
      return name === 'cellStyleXfs' || name === 'dxfs' ? 'skip' : undefined;
    },
  });
  return formats;
}

/** Excel writes a carriage return as `_x000D_`. */
function unescapeCharacters(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
