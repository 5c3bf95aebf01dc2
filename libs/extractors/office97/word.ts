// The structures are those of Microsoft's [MS-DOC].
import type { Storage } from '../containers/storage.js';
import { decode, decodeText } from '../encoding/decode-text.js';
import { damaged, encrypted } from '../errors.js';
import type { TextOutput } from '../types.js';
import { deletedRanges, type Range } from './word-revisions.js';

const FIRST_WORD_97_VERSION = 0xc0;
const FLAG_FAST_SAVED = 0x0004;
const FLAG_ENCRYPTED = 0x0100;
const FLAG_SECOND_TABLE = 0x0200;
const PIECE_TABLE_AT = 0x1a2;
const OLD_PIECE_TABLE_AT = 0x160;
const CHARACTER_RUNS_AT = 0xfa;
const PIECE_IS_NARROW = 0x40000000;

const FIELD_BEGIN = '\x13';
const FIELD_RESULT = '\x14';
const FIELD_END = '\x15';

interface Piece {
  position: number;
  characters: number;
}

/** The body, footnotes, headers, comments, endnotes and text boxes all lie in one run of text, in this order. */
export function writeWordDocument(output: TextOutput, storage: Storage): void {
  const main = storage.stream('WordDocument');
  const flags = main.readUInt16LE(0x0a);
  if (flags & FLAG_ENCRYPTED) throw encrypted();
  const isOld = main.readUInt16LE(2) < FIRST_WORD_97_VERSION;
  const text = isOld
    ? textOfWord95(main, flags)
    : textOf(main, storage.stream(flags & FLAG_SECOND_TABLE ? '1Table' : '0Table'));
  output.write(replaceMarks(withoutFieldCodes(text)).trim());
}

function textOf(main: Buffer, table: Buffer): string {
  const deleted = deletedRanges(main, structureAt(main, CHARACTER_RUNS_AT, table));
  return piecesOf(structureAt(main, PIECE_TABLE_AT, table), main)
    .map(({ position, characters }) => {
      const isNarrow = (position & PIECE_IS_NARROW) !== 0;
      const start = isNarrow ? (position - PIECE_IS_NARROW) / 2 : position;
      const bytes = bytesOutside(main, { start, end: start + characters * (isNarrow ? 1 : 2) }, deleted);
      return isNarrow ? decode(bytes, 'windows-1252') : bytes.toString('utf16le');
    })
    .join('');
}

/** Word 6 and 95 write in the code page of the machine. */
function textOfWord95(main: Buffer, flags: number): string {
  if (!(flags & FLAG_FAST_SAVED)) return decodeText(main.subarray(main.readUInt32LE(0x18), main.readUInt32LE(0x1c)));
  const pieces = piecesOf(structureAt(main, OLD_PIECE_TABLE_AT, main), main);
  return decodeText(
    Buffer.concat(pieces.map(({ position, characters }) => main.subarray(position, position + characters))),
  );
}

function structureAt(main: Buffer, pointerAt: number, table: Buffer): Buffer {
  const start = main.readUInt32LE(pointerAt);
  return table.subarray(start, start + main.readUInt32LE(pointerAt + 4));
}

function piecesOf(clx: Buffer, main: Buffer): Piece[] {
  let at = 0;
  while (clx[at] === 1) at += 3 + clx.readUInt16LE(at + 1);
  if (clx[at] !== 2) throw damaged('the table of its text is missing');
  const table = clx.subarray(at + 5, at + 5 + clx.readUInt32LE(at + 1));
  const count = Math.floor((table.length - 4) / 12);
  if (table.readUInt32LE(4 * count) > main.length) throw damaged('its text is cut off');
  return Array.from({ length: count }, (_, index) => ({
    position: table.readUInt32LE(4 * (count + 1) + 8 * index + 2),
    characters: table.readUInt32LE(4 * index + 4) - table.readUInt32LE(4 * index),
  }));
}

function bytesOutside(main: Buffer, { start, end }: Range, holes: Range[]): Buffer {
  const kept: Buffer[] = [];
  let at = start;
  for (const hole of holes.filter((each) => each.end > start && each.start < end)) {
    kept.push(main.subarray(at, hole.start));
    at = hole.end;
  }
  return Buffer.concat([...kept, main.subarray(at, end)]);
}

/** A field is a code, such as `HYPERLINK "…"`, and then the result that the reader sees. Fields nest. */
function withoutFieldCodes(text: string): string {
  const inCode: boolean[] = [];
  let kept = '';
  // eslint-disable-next-line no-control-regex
  for (const part of text.split(/([\x13-\x15])/)) {
    if (part === FIELD_RESULT || part === FIELD_END) inCode.pop();
    if (part === FIELD_BEGIN || part === FIELD_RESULT) inCode.push(part === FIELD_BEGIN);
    else if (part !== FIELD_END && !inCode.includes(true)) kept += part;
  }
  return kept;
}

/* eslint-disable no-control-regex */
/** Control characters end cells, stand for hyphens, or anchor pictures, notes and comments. */
function replaceMarks(text: string): string {
  return text
    .replaceAll('\x07\x07', '\n')
    .replaceAll('\x07', '\t')
    .replaceAll('\x1e', '-')
    .replace(/[\0-\x06\x08\x1f]/g, '')
    .replace(/\r{3,}/g, '\r\r');
}
