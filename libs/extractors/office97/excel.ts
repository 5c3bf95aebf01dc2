// The structures are those of Microsoft's [MS-XLS].
import { decodeText } from '../encoding/decode-text.js';
import { writeBinaryCells } from '../sheets/binary-cells.js';
import { headerText } from '../sheets/cell-text.js';
import { writeBlock } from '../text-buffer.js';
import type { TextOutput } from '../types.js';
import { withoutDefaultEncryption } from './excel-encryption.js';
import { recordsOf } from './excel-records.js';

const HEADER = 0x14;
const FOOTER = 0x15;
const NOTE = 0x1c;
const CONTINUE = 0x3c;
const TEXT_OBJECT = 0x1b6;
const CHART_TEXT = 0x100d;
const EXCEL_97 = 0x600;

export function writeWorkbook(output: TextOutput, stored: Buffer): void {
  const stream = withoutDefaultEncryption(stored);
  writeBinaryCells(output, stream);
  const isOld = stream.readUInt16LE(4) < EXCEL_97;
  for (const text of new Set(isOld ? oldTextAroundCells(stream) : textAroundCells(stream))) writeBlock(output, text);
}

/** Headers, footers, comments, text boxes and the titles of charts. */
function* textAroundCells(stream: Buffer): Generator<string> {
  let text = '';
  let length = 0;
  for (const { type, data } of recordsOf(stream)) {
    if (type === HEADER || type === FOOTER) yield headerText(characters(data.subarray(2)));
    if (type === CHART_TEXT) yield characters(data.subarray(3));
    // The text of a box follows in as many records as it needs, and its formatting after that.
    if (type === CONTINUE && text.length < length) {
      text += characters(data);
      if (text.length >= length) yield text;
    } else {
      text = '';
      length = type === TEXT_OBJECT && data.length >= 12 ? data.readUInt16LE(10) : 0;
    }
  }
}

function* oldTextAroundCells(stream: Buffer): Generator<string> {
  for (const { type, data } of recordsOf(stream)) {
    if (type === HEADER || type === FOOTER) yield headerText(decodeText(data.subarray(1)));
    if (type === NOTE) yield decodeText(data.subarray(6));
  }
}

/** The first byte says whether the characters have one byte or two. */
function characters(data: Buffer): string {
  return data.toString(data[0] & 1 ? 'utf16le' : 'latin1', 1);
}
