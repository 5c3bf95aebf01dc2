/** What a terminal obeys instead of showing: control characters, line breaks, and overrides of the text's direction. */
const COMMANDS = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Someone else's text, as one line that is safe to print. */
export const printable = (text: string): string => text.replace(COMMANDS, escaped);

/** JSON with the same meaning, but safe to print. */
export const printableJson = (value: unknown): string =>
  JSON.stringify(value, null, 2).split('\n').map(printable).join('\n');

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
