const DECLARED_ENCODING = /^(<\?xml[^>]*?)\s+encoding\s*=\s*["'][^"']*["']/;

/** sharp does not recognise an SVG in UTF-16. Any other file is given back as it is. */
export function utf16ToUtf8(bytes: Buffer): Buffer {
  const start = bytes.toString('hex', 0, 2);
  const encoding = /fffe|3c00/.test(start) ? 'utf-16le' : /feff|003c/.test(start) ? 'utf-16be' : undefined;
  return encoding ? Buffer.from(new TextDecoder(encoding).decode(bytes).replace(DECLARED_ENCODING, '$1')) : bytes;
}
