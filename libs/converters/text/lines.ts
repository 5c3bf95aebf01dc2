import { createRequire } from 'node:module';
import type { Bidi } from 'bidi-js';
import type { FontFile } from '../fonts.js';
import type { FontPicker } from './font-picker.js';

// Its declarations describe an ES module, but Node loads it as CommonJS.
const bidi = (createRequire(import.meta.url)('bidi-js') as () => Bidi)();

const MAY_RUN_RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const MAY_END_A_LINE = /[ \-\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}]/u;

/** Text in one font and one direction, in the order of reading. */
export interface Run {
  text: string;
  file?: FontFile;
  /** As Unicode's bidirectional algorithm counts: odd is right to left. */
  level: number;
}

export interface Line {
  /** From left to right. */
  runs: Run[];
  rightToLeft: boolean;
}

/** Breaks a paragraph into lines of at most `width`, which is in multiples of the font size. */
export function* breakIntoLines(paragraph: string, width: number, fonts: FontPicker): Generator<Line> {
  const embedding = MAY_RUN_RIGHT_TO_LEFT.test(paragraph) ? bidi.getEmbeddingLevels(paragraph) : undefined;
  const rightToLeft = embedding?.paragraphs[0].level === 1;
  let start = 0;
  do {
    const end = endOfLine(paragraph, start, width, fonts);
    const runs = toRuns(paragraph.slice(start, end).trimEnd(), embedding?.levels.subarray(start, end), fonts);
    yield { runs: leftToRight(runs), rightToLeft };
    start = end;
  } while (start < paragraph.length);
}

function endOfLine(paragraph: string, start: number, width: number, fonts: FontPicker): number {
  let [end, lastBreak, used] = [start, 0, 0];
  for (const character of paragraph.slice(start)) {
    used += fonts.glyph(character).width;
    if (used > width && character !== ' ' && end > start) return lastBreak || end;
    end += character.length;
    if (MAY_END_A_LINE.test(character)) lastBreak = end;
  }
  return end;
}

function toRuns(line: string, levels: Uint8Array | undefined, fonts: FontPicker): Run[] {
  const runs: Run[] = [];
  let at = 0;
  for (const character of line) {
    const level = levels?.[at] ?? 0;
    const text = (level % 2 === 1 && bidi.getMirroredCharacter(character)) || character;
    const { file } = fonts.glyph(text);
    const last = runs.at(-1);
    if (last && last.file === file && last.level === level) last.text += text;
    else runs.push({ text, file, level });
    at += character.length;
  }
  return runs;
}

/** Rule L2 of the algorithm: from the deepest level up, reverse every stretch that is at least that deep. */
function leftToRight(runs: Run[]): Run[] {
  for (let level = Math.max(0, ...runs.map((run) => run.level)); level > 0; level--) {
    for (let start = 0, end = 0; start < runs.length; start = ++end) {
      while (end < runs.length && runs[end].level >= level) end++;
      runs.splice(start, end - start, ...runs.slice(start, end).reverse());
    }
  }
  return runs;
}
