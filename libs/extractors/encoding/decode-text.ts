import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { guessLegacyEncoding } from './guess-legacy-encoding.js';

const SAMPLE_BYTES = 4096;

// UTF-32LE comes first because its mark begins with that of UTF-16LE.
const BYTE_ORDER_MARKS = Object.entries({
  'utf-32le': Buffer.of(0xff, 0xfe, 0, 0),
  'utf-32be': Buffer.of(0, 0, 0xfe, 0xff),
  'utf-16le': Buffer.of(0xff, 0xfe),
  'utf-16be': Buffer.of(0xfe, 0xff),
});
const UTF8_MARK = Buffer.of(0xef, 0xbb, 0xbf);

/**
 * Decodes text by what the bytes prove (a byte-order mark, valid UTF-8), else by the encoding that the file
 * declares, else by a guess. Declarations come second because they often outlive a conversion.
 */
export function decodeText(bytes: Buffer, declared?: string): string {
  const wide = wideEncodingOf(bytes);
  if (wide) return decode(bytes, wide);
  if (bytes.includes('\x1b$B') && isAscii(bytes)) return decode(bytes, 'iso-2022-jp');
  if (isUtf8(bytes)) return decode(bytes, 'utf-8');
  if (bytes.subarray(0, 3).equals(UTF8_MARK) || isMostlyUtf8(bytes)) return decode(withoutStrayBytes(bytes), 'utf-8');
  return decode(bytes, legacyEncodingNamed(declared) ?? guessLegacyEncoding(bytes));
}

export function decode(bytes: Buffer, encoding: string): string {
  if (encoding === 'utf-8') return bytes.toString('utf8', bytes.subarray(0, 3).equals(UTF8_MARK) ? 3 : 0);
  // Node's own decoder reads windows-1252 as Latin-1 in some versions, so it only gets what iconv-lite lacks.
  return iconv.encodingExists(encoding) ? iconv.decode(bytes, encoding) : new TextDecoder(encoding).decode(bytes);
}

/** UTF-16 or UTF-32, by the byte-order mark or by where the zero bytes lie. */
export function wideEncodingOf(bytes: Buffer): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => bytes.subarray(0, mark.length).equals(mark));
  if (marked) return marked[0];

  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (sample.length < 4 || !sample.includes(0)) return undefined;
  let best: { encoding: string; asciiShare: number } | undefined;
  for (const [encoding] of BYTE_ORDER_MARKS) {
    // The last character may have been cut in two.
    const text = decode(sample, encoding).slice(0, sample.length === SAMPLE_BYTES ? -1 : undefined);
    if (count(text, /[^\P{C}\p{Cf}\t\n\r\f]|\ufffd/gu) > text.length / 100) continue;
    const asciiShare = count(text, /[\t-~]/g) / text.length;
    // Narrow text with a stray NUL also decodes without errors, as Chinese; real wide text has spaces or lines.
    const isCredible = asciiShare > 0.3 || (count(text, /[ \n]/g) > text.length / 200 && !isNarrowText(sample));
    if (isCredible && asciiShare > (best?.asciiShare ?? 0)) best = { encoding, asciiShare };
  }
  return best?.encoding;
}

function isNarrowText(sample: Buffer): boolean {
  const text = sample.toString('utf8').replaceAll('\0', '');
  return count(text, /[^\P{Cc}\t\n\r]|\ufffd/gu) < text.length / 10;
}

/** UTF-8 that was cut short or has a few stray bytes. Legacy text forms valid sequences only by chance. */
function isMostlyUtf8(bytes: Buffer): boolean {
  let start = 0;
  while (start < bytes.length && bytes[start] < 0x80) start++;
  const text = bytes.toString('utf8', start, start + 16 * SAMPLE_BYTES);
  return count(text, /[\x80-\ufffc]/g) >= 3 * count(text, /\ufffd/g);
}

/** A letter that another program has added to UTF-8 text is most likely in Windows' Western code page. */
function withoutStrayBytes(bytes: Buffer): Buffer {
  const sequenceOrStray = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|([\x80-\xff])/g;
  const repaired = bytes
    .toString('latin1')
    .replace(sequenceOrStray, (found, stray?: string) =>
      stray ? Buffer.from(decode(Buffer.from(stray, 'latin1'), 'windows-1252')).toString('latin1') : found,
    );
  return Buffer.from(repaired, 'latin1');
}

/** The encoding that browsers use for a label: they read Latin-1 as windows-1252, for one. */
function legacyEncodingNamed(label: string | undefined): string | undefined {
  if (!label || /^(utf|ucs|unicode|(us-)?ascii)/i.test(label)) return undefined;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return iconv.encodingExists(label) ? label : undefined;
  }
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}
