import type { Box, Word } from '#libs/extractors';

const MAX_LENGTH = 10_000;
/** A value may be longer than the one on the sample, so a word counts whole if this much of it is in the zone. */
const INSIDE_SHARE = 0.35;

export function wordsIn(box: Box, words: readonly Word[]): Word[] {
  return words.filter(({ left, top, width, height }) => {
    const overlap = Math.min(left + width, box.left + box.width) - Math.max(left, box.left);
    const middle = top + height / 2;
    return middle >= box.top && middle <= box.top + box.height && overlap >= INSIDE_SHARE * Math.min(width, box.width);
  });
}

/** Line by line, each from left to right. */
export function textOf(words: readonly Word[]): string {
  const lines: Word[][] = [];
  for (const word of words.toSorted((one, other) => other.height - one.height)) {
    const middle = word.top + word.height / 2;
    const line = lines.find(([tallest]) => middle >= tallest.top && middle <= tallest.top + tallest.height);
    if (line) line.push(word);
    else lines.push([word]);
  }
  return lines
    .sort(([one], [other]) => one.top - other.top)
    .map((line) => line.sort((one, other) => one.left - other.left).map(({ text }) => text))
    .map((texts) => texts.join(' '))
    .join('\n')
    .slice(0, MAX_LENGTH)
    .toWellFormed();
}

/** That of the weakest word; 0 without any. */
export const confidenceOf = (words: readonly Word[]): number =>
  words.length > 0 ? Math.min(...words.map(({ confidence }) => confidence)) : 0;
