const DECLARED_ENCODING = /^(\s*<\?xml[^>]*?\sencoding\s*=\s*["'])([^"']+)/;
const SETTLED_BY_BYTES = /^(utf|iso[-_]?8859-1$|latin-?1$|(windows-|cp)1252$|(us-)?ascii$)/i;

/** Browsers have no decoder for UTF-32. */
function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const character = (_: unknown, n: number): string => String.fromCodePoint(view.getUint32(4 * n, littleEndian));
  return Array.from({ length: bytes.length / 4 }, character)
    .join('')
    .replace(/^\uFEFF/, '');
}

/** The text of a definition that the server has accepted, by the server's rules. Throws if the browser lacks its encoding. */
export function textOfXml(bytes: Uint8Array): string {
  const decode = (encoding: string, fatal = false): string => new TextDecoder(encoding, { fatal }).decode(bytes);
  const [first, second, third, fourth] = bytes;
  if (first === 0 && second === 0) return decodeUtf32(bytes, false);
  if (third === 0 && fourth === 0) return decodeUtf32(bytes, true);
  if (first === 0xff || second === 0) return decode('utf-16le');
  if (first === 0xfe || first === 0) return decode('utf-16be');
  const declared = first === 0xef ? undefined : DECLARED_ENCODING.exec(decode('utf-8'))?.[2];
  if (declared && !SETTLED_BY_BYTES.test(declared)) return decode(declared);
  try {
    return decode('utf-8', true);
  } catch {
    return decode('windows-1252');
  }
}

/** Typed text is sent as UTF-8, whatever file it began as. */
export const declaringUtf8 = (text: string): string => text.replace(DECLARED_ENCODING, '$1UTF-8');
