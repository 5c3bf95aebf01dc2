import type { GreyImage } from '../types.js';

/** In pixels, from the top left corner. */
export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface Word extends Box {
  text: string;
  /** From 0 to 100. */
  confidence: number;
  /** The same for all words of one line. */
  line: string;
}

/** Tesseract's modes of page segmentation. `scattered` finds the most words, in no useful order. */
export const LAYOUTS = { page: '3', block: '6', scattered: '11' } as const;

export type WordReader = (image: GreyImage, layout?: keyof typeof LAYOUTS) => Promise<Word[]>;

const WORD_LEVEL = '5';

export function wordsOfTsv(tsv: string): Word[] {
  return tsv
    .split(/\r?\n/)
    .map((row) => row.split('\t'))
    .filter((cells) => cells[0] === WORD_LEVEL && cells[11]?.trim())
    .map((cells) => {
      const [left, top, width, height, confidence] = cells.slice(6, 11).map(Number);
      return { text: cells[11], confidence, line: cells.slice(1, 5).join(), left, top, width, height };
    });
}

/** A format that every build of Tesseract reads, and that costs nothing to write. */
export function toPgm({ pixels, width, height }: GreyImage): Buffer {
  return Buffer.concat([Buffer.from(`P5\n${width} ${height}\n255\n`), pixels]);
}
