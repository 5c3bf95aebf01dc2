import { runsRightToLeft } from '../pages/direction.js';
import type { Size, Word } from '../pages/types.js';
import type { Character, Point } from './characters.js';

const UNWRITABLE = /^$|[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/u;
const LETTER_OR_DIGIT = /[\p{L}\p{Nd}]/u;
/** A line's height over its font's size, roughly. */
const LINE_HEIGHT = 1.15;
/** Well below the length that PDF/A allows a string. */
const MAX_WORD_LENGTH = 1000;

const along = ({ x, y }: Point, angle: number): number => x * Math.cos(angle) + y * Math.sin(angle);
const across = (point: Point, angle: number): number => along(point, angle + Math.PI / 2);
const heightOf = ({ corners: [one, other], angle }: Character): number =>
  Math.abs(across(one, angle) - across(other, angle));

/** Leaves out what lies off the paper. */
export function joinIntoWords(characters: Character[], paper: Size): Word[] {
  const words: Word[] = [];
  let current: Character[] = [];
  const endWord = (endsInSpace: boolean): void => {
    if (current.length > 0) words.push(toWord(current, endsInSpace));
    current = [];
  };

  for (const character of characters) {
    if (/\s/.test(character.text)) endWord(true);
    else if (!UNWRITABLE.test(character.text) && isOn(paper, character.origin)) {
      const last = current.at(-1);
      const full = current.length === MAX_WORD_LENGTH;
      if (last && (full || !areNeighbours(last, character) || turnsRound(current, character))) endWord(false);
      current.push(character);
    }
  }
  endWord(true);
  return words;
}

const isOn = ({ width, height }: Size, { x, y }: Point): boolean => x > -1 && y > -1 && x < width + 1 && y < height + 1;

function areNeighbours(last: Character, next: Character): boolean {
  const step = { x: next.origin.x - last.origin.x, y: next.origin.y - last.origin.y };
  const height = Math.max(heightOf(last), heightOf(next));
  return Math.abs(across(step, last.angle)) <= height / 2 && Math.abs(along(step, last.angle)) <= height * 2;
}

/** A word has one direction, so Latin letters or digits that touch Arabic ones are a word of their own. */
function turnsRound(word: Character[], { text }: Character): boolean {
  const letter = word.findLast((character) => LETTER_OR_DIGIT.test(character.text));
  return !!letter && LETTER_OR_DIGIT.test(text) && runsRightToLeft(letter.text) !== runsRightToLeft(text);
}

function toWord(characters: Character[], endsInSpace: boolean): Word {
  const [{ angle, origin }] = characters;
  const reach = characters.flatMap(({ corners }) => corners.map((corner) => along(corner, angle)));
  const start = Math.min(...reach);
  const shift = start - along(origin, angle);
  const texts = characters.map(({ text }) => text);
  return {
    characters: runsRightToLeft(texts.join('')) ? texts.reverse() : texts,
    x: origin.x + shift * Math.cos(angle),
    y: origin.y + shift * Math.sin(angle),
    angle,
    length: Math.max(Math.max(...reach) - start, 0.1),
    fontSize: Math.max(...characters.map((character) => heightOf(character) / LINE_HEIGHT), 1),
    endsInSpace,
  };
}
