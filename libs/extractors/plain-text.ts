import { isPlainText } from './detection/mime-types.js';
import { decodeText } from './encoding/decode-text.js';
import { cleanText } from './text-buffer.js';

/** The text of a plain-text file in any common encoding, or undefined if its type needs an extractor. */
export function readPlainText(bytes: Buffer, mimeType: string): string | undefined {
  const type = mimeType.split(';')[0].trim().toLowerCase();
  if (!isPlainText(type)) return undefined;
  const text = decodeText(bytes);
  if (type.endsWith('json')) return cleanText(unescapeJson(text));
  if (/^text\/(calendar|(x-)?vcard)$/.test(type)) return cleanText(unfoldLines(text));
  if (type === 'text/markdown') return cleanText(withoutUnderscoreEmphasis(text));
  return cleanText(text);
}

/** Many programs write every letter beyond ASCII as an escape, and `\n` would stick to the next word. */
function unescapeJson(text: string): string {
  return text.replace(/\\(?:u[0-9a-fA-F]{4}|[\\/nrt])/g, (escape) => JSON.parse(`"${escape}"`) as string);
}

/** Calendars and address cards wrap their lines in the middle of words. */
function unfoldLines(text: string): string {
  return text.replace(/\r?\n[ \t]/g, '').replace(/\\n/gi, '\n');
}

/** Unlike Markdown's other marks, an underscore can pass for part of the word. */
function withoutUnderscoreEmphasis(text: string): string {
  return text.replace(/(?<!\w)(_{1,3})([^\s_][^_\n]{0,500})\1(?!\w)/g, '$2');
}
