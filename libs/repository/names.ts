import { Problem } from '#libs/platform';

export const MAX_NAME_LENGTH = 255;
export const MAX_DEPTH = 100;

const CONTROL = /\p{Cc}/u;

function faultOf(name: string): string | undefined {
  if (name.trim() === '') return 'is blank';
  if (name === '.' || name === '..') return 'is reserved';
  if (name.includes('/')) return 'contains a slash';
  if (CONTROL.test(name)) return 'contains a control character';
  if (!name.isWellFormed()) return 'is not valid Unicode';
  if ([...name].length > MAX_NAME_LENGTH) return `is longer than ${MAX_NAME_LENGTH} characters`;
  return undefined;
}

/** The name as it is stored. */
export function checkedName(typed: string): string {
  const name = typed.normalize('NFC');
  const fault = faultOf(name);
  if (fault) throw new Problem('invalid-name', `The name ${JSON.stringify(name.slice(0, 80))} ${fault}.`);
  return name;
}

export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) throw new Problem('invalid-name', `A path may have at most ${MAX_DEPTH} parts.`);
}

/** `a.pdf` becomes `a (2).pdf`, shortened if it has to be. */
export function numbered(name: string, number: number): string {
  const [, stem, extension = ''] = /^(.+?)(\.[^.\s]{1,10})?$/su.exec(name)!;
  const ending = `${number > 0 ? ` (${number})` : ''}${extension}`;
  return [...stem].slice(0, MAX_NAME_LENGTH - ending.length).join('') + ending;
}

/** The nearest valid name, for one that nobody can be asked to correct, such as an attachment's. */
export function mendedName(given: string): string {
  const name = given
    .toWellFormed()
    .normalize('NFC')
    .replace(/[\p{Cc}/]/gu, '_')
    .trim();
  return /^\.{0,2}$/.test(name) ? 'unnamed' : numbered(name, 0);
}
