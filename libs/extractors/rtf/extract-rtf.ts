import { isAscii, isUtf8 } from 'node:buffer';
import { encodingOfCodePage } from '../encoding/code-pages.js';
import { decode, wideEncodingOf } from '../encoding/decode-text.js';
import { damaged } from '../errors.js';
import { Asides } from '../markup/asides.js';
import { TextBuffer } from '../text-buffer.js';
import type { ExtractionContext, Source, TextOutput } from '../types.js';
import { tokensOf } from './tokens.js';
import { ASIDES, CHARACTERS, DOCUMENT_CODE_PAGES, FONT_CODE_PAGES, HIDDEN, SEPARATORS, SHOWN } from './vocabulary.js';

/** What a group inherits, and what is restored at its end. */
interface Group {
  hidden: boolean;
  deleted: boolean;
  inFontTable: boolean;
  font?: number;
  /** How many characters follow a `\u` for readers that do not know Unicode. */
  fallbackLength: number;
  /** Not inherited. */
  isAside?: boolean;
  /** Not inherited. `\upr` holds a text twice, and only the second one, `\ud`, is in Unicode. */
  hasUnicodeTwin?: boolean;
}

export function extractRtf({ bytes }: Source, context: ExtractionContext): void {
  const rtf = withEscapedUnicode(bytes);
  const start = rtf.subarray(0, 1024).indexOf('{\\rtf');
  if (start === -1) throw damaged('it is not the RTF file that its name says');
  new RtfReader(context).read(rtf.subarray(start));
  // Some programs leave groups open, so the braces are not counted.
  if (!rtf.subarray(-64).includes('}')) context.omit('The file seems to be cut off.');
}

/** Scripts that fill in templates, and text editors, write Unicode as it is, which RTF does not provide for. */
function withEscapedUnicode(bytes: Buffer): Buffer {
  const encoding = wideEncodingOf(bytes) ?? (!isAscii(bytes) && isUtf8(bytes) ? 'utf-8' : undefined);
  if (!encoding) return bytes;
  return Buffer.from(decode(bytes, encoding).replace(/[\x80-\uffff]/g, (unit) => `{\\uc0\\u${unit.charCodeAt(0)}}`));
}

export function rtfToText(bytes: Buffer): string {
  const buffer = new TextBuffer();
  new RtfReader(buffer).read(bytes);
  return buffer.toString();
}

class RtfReader {
  private readonly output: Asides;
  private readonly outer: Group[] = [];
  private readonly fontCodePages = new Map<number | undefined, number | undefined>();
  private group: Group = { hidden: false, deleted: false, inFontTable: false, fallbackLength: 1 };
  private codePage = 1252;
  private defaultFont?: number;
  /** Collected first, since one character may take several escapes. */
  private bytes = '';
  private fallbackLeft = 0;
  private starred = false;

  constructor(output: TextOutput) {
    this.output = new Asides(output);
  }

  read(rtf: Buffer): void {
    for (const token of tokensOf(rtf)) {
      if (token.kind === 'bytes') {
        if (this.isVisible) this.bytes += token.bytes.slice(this.fallbackLeft);
        this.fallbackLeft = Math.max(0, this.fallbackLeft - token.bytes.length);
        continue;
      }
      this.flush();
      this.fallbackLeft = 0;
      if (token.kind === 'word') this.obey(token.word, token.value);
      else if (token.kind === 'open') this.openGroup();
      else this.closeGroup();
    }
    this.flush();
    while (this.outer.length > 0) this.closeGroup();
    this.output.release();
  }

  private get isVisible(): boolean {
    return !this.group.hidden && !this.group.deleted && !this.group.inFontTable;
  }

  private openGroup(): void {
    const { hidden, hasUnicodeTwin = false } = this.group;
    this.outer.push(this.group);
    this.group = { ...this.group, hidden: hidden || hasUnicodeTwin, isAside: false, hasUnicodeTwin: false };
  }

  private closeGroup(): void {
    if (this.group.isAside) this.output.end();
    this.group = this.outer.pop() ?? { ...this.group, isAside: false };
  }

  private obey(word: string, value: number | undefined): void {
    const { group } = this;
    if (HIDDEN.has(word) || (this.starred && !SHOWN.has(word) && !ASIDES.has(word))) group.hidden = true;
    this.starred = word === '*';
    if (ASIDES.has(word) && !group.isAside) {
      group.isAside = true;
      this.output.begin();
    }
    this.changeState(word, value);
    if (!this.isVisible) return;

    const separator = SEPARATORS.get(word);
    if (separator) this.output.separate(separator);
    if (word === 'par') this.output.release();
    this.output.write(word === 'u' ? String.fromCharCode(value ?? 0) : (CHARACTERS.get(word) ?? ''));
  }

  private changeState(word: string, value: number | undefined): void {
    const { group } = this;
    if (word === 'fonttbl') group.inFontTable = true;
    else if (word === 'f') group.font = value;
    else if (word === 'deff') this.defaultFont = value;
    else if (word === 'fcharset') this.fontCodePages.set(group.font, FONT_CODE_PAGES[value ?? 1]);
    else if (word === 'cpg') this.fontCodePages.set(group.font, value);
    else if (word === 'ansicpg') this.codePage = value ?? this.codePage;
    else if (word === 'uc') group.fallbackLength = Math.max(0, value ?? 1);
    else if (word === 'u') this.fallbackLeft = group.fallbackLength;
    else if (word === 'deleted') group.deleted = value !== 0;
    else if (word === 'plain') Object.assign(group, { deleted: false, font: undefined });
    else if (word === 'upr') group.hasUnicodeTwin = true;
    else if (word === 'ud') group.hidden = this.outer.at(-1)?.hidden ?? false;
    else this.codePage = DOCUMENT_CODE_PAGES.get(word) ?? this.codePage;
  }

  private flush(): void {
    if (this.bytes === '') return;
    const codePage = this.fontCodePages.get(this.group.font ?? this.defaultFont) ?? this.codePage;
    this.output.write(decode(Buffer.from(this.bytes, 'latin1'), encodingOfCodePage(codePage) ?? 'windows-1252'));
    this.bytes = '';
  }
}
