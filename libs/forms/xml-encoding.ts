import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { definitionError } from './definition-error.js';

/** Matched against the first four bytes: a byte-order mark, or the zeros that surround an ASCII character. */
const WIDE_ENCODINGS = [
  [/^(fffe0000|..000000)/, 'utf-32le'],
  [/^(0000feff|000000..)/, 'utf-32be'],
  [/^(fffe|..00)/, 'utf-16le'],
  [/^(feff|00)/, 'utf-16be'],
] as const;

const DECLARED_ENCODING = /^\s*<\?xml[^>]*?\sencoding\s*=\s*["']([^"']+)["']/;
const WESTERN = /^(iso[-_]?8859-1|latin-?1|(windows-|cp)1252|(us-)?ascii)$/i;

/** Editors change a file's encoding and leave its declaration, so bytes that leave no doubt overrule it. */
export function decodeXml(bytes: Buffer): string {
  return iconv.decode(bytes, encodingOf(bytes));
}

function encodingOf(bytes: Buffer): string {
  const start = bytes.toString('hex', 0, 4);
  const wide = WIDE_ENCODINGS.find(([pattern]) => pattern.test(start));
  if (wide) return wide[1];

  const declared = start.startsWith('efbbbf')
    ? 'UTF-8'
    : DECLARED_ENCODING.exec(bytes.toString('latin1', 0, 1024))?.[1];
  if (!declared || WESTERN.test(declared)) return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
  if (/^utf-?(8|16|32)/i.test(declared)) return requireUtf8(bytes, declared);
  if (iconv.encodingExists(declared)) return declared;
  throw definitionError(1, `the encoding "${String(declared)}" is not known. Save the file as UTF-8`);
}

function requireUtf8(bytes: Buffer, declared: string): string {
  if (isUtf8(bytes)) return 'utf-8';
  const lines = bytes.toString('latin1').split(/\r\n?|\n/);
  const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, 'latin1'))) + 1;
  throw definitionError(line, `the file says ${declared} but is not. Save it as UTF-8, or declare its real encoding`);
}
