import type { Separator, TextOutput } from './types.js';

const SEPARATORS_BY_WIDTH = ['', ' ', '\t', '\n', '\n\n'];

/** Stops an extractor that has written all the text that will be kept. */
export class TextLimitReached extends Error {}

/** Makes text safe to store and to tokenise: well-formed, with `\n` line ends and no control characters. */
export function cleanText(text: string): string {
  return (
    text
      .toWellFormed()
      .replace(/\r\n?|[\v\f\x85\u2028\u2029]/g, '\n')
      // eslint-disable-next-line no-control-regex -- a terminal's colour codes would stick to the next word
      .replace(/\x1b\[[\d;]*[mK]/g, '')
      // eslint-disable-next-line no-control-regex
      .replace(/[\0-\x08\x0e-\x1f\x7f-\x9f\ufffe\uffff]/g, ' ')
      // A soft hyphen shows only at the end of a line; elsewhere it would split its word.
      .replace(/\xad\n/g, '-\n')
      .replace(/[\xad\u2060\ufeff]/g, '')
  );
}

export class TextBuffer implements TextOutput {
  private length = 0;
  private text = '';
  private pending: Separator | '' = '';

  constructor(private readonly maxLength = Infinity) {}

  write(text: string): void {
    if (text === '') return;
    const piece = this.length === 0 ? text : this.pending + text;
    this.pending = '';
    const room = this.maxLength - this.length;
    this.text += piece.length > room ? piece.slice(0, room).replace(/[\ud800-\udbff]$/, '') : piece;
    this.length += Math.min(room, piece.length);
    if (piece.length > room) throw new TextLimitReached();
  }

  separate(separator: Separator): void {
    if (SEPARATORS_BY_WIDTH.indexOf(separator) > SEPARATORS_BY_WIDTH.indexOf(this.pending)) this.pending = separator;
  }

  toString(): string {
    return cleanText(this.text);
  }
}

/** Writes text on lines of its own. */
export function writeBlock(output: TextOutput, text: string): void {
  output.separate('\n');
  output.write(text.trim());
  output.separate('\n');
}

/** Writes the text of markup, where any run of white space counts as one space. */
export function writeCollapsed(output: TextOutput, text: string): void {
  const collapsed = text.replace(/[ \t\r\n]+/g, ' ');
  const start = collapsed.startsWith(' ') ? 1 : 0;
  const endsWithSpace = collapsed.endsWith(' ');
  if (start === 1) output.separate(' ');
  output.write(collapsed.slice(start, endsWithSpace ? -1 : undefined));
  if (endsWithSpace) output.separate(' ');
}
