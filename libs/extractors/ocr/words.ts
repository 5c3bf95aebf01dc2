import type { GreyImage } from '../types.js';

export interface Word {
  text: string;
  /** From 0 to 100. */
  confidence: number;
  /** The same for all words of one line. */
  line: string;
}

export type WordReader = (image: GreyImage) => Promise<Word[]>;

const WORD_LEVEL = '5';

export function wordsOfTsv(tsv: string): Word[] {
  return tsv
    .split(/\r?\n/)
    .map((row) => row.split('\t'))
    .filter((cells) => cells[0] === WORD_LEVEL && cells[11]?.trim())
    .map((cells) => ({ text: cells[11], confidence: Number(cells[10]), line: cells.slice(1, 5).join() }));
}

/** A format that every build of Tesseract reads, and that costs nothing to write. */
export function toPgm({ pixels, width, height }: GreyImage): Buffer {
  return Buffer.concat([Buffer.from(`P5\n${width} ${height}\n255\n`), pixels]);
}
