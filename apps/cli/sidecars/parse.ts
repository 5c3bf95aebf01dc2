import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import type { z } from 'zod';
import { errorMessage } from '#libs/platform';
import { REDUNDANT_KEYS } from './shapes.js';

export const FALLBACK_CHARSET = 'windows-1252';

interface ParseOptions {
  /** Of text that is not Unicode. */
  charset?: string;
  lose: (what: string) => void;
}

/** JSON starts with an ASCII character, so its zero bytes show a wide encoding even without a byte-order mark. */
function wideEncodingOf(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (/^(fffe|..00)0000$/.test(start)) return 'utf-32le';
  if (/^0000(feff|00..)$/.test(start)) return 'utf-32be';
  if (/^(fffe|..00)/.test(start)) return 'utf-16le';
  return /^(feff|00)/.test(start) ? 'utf-16be' : undefined;
}

/** Text in a legacy charset forms valid sequences only by chance. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const count = (pattern: RegExp): number => bytes.toString().match(pattern)?.length ?? 0;
  return count(/[\x80-\ufffc]/g) > count(/\ufffd/g);
}

function decode(bytes: Buffer, { charset, lose }: ParseOptions): string {
  const unicode = wideEncodingOf(bytes) ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  if (unicode) return iconv.decode(bytes, unicode);
  if (bytes.toString('hex', 0, 3) === 'efbbbf') throw new Error('it is marked as UTF-8, but holds other bytes');
  if (!charset && isMostlyUtf8(bytes))
    throw new Error('it mixes UTF-8 with other bytes; mend it, or give its --charset');
  if (!charset) lose('The sidecar is not UTF-8, and is read as Windows-1252. --charset names another encoding.');
  const text = iconv.decode(bytes, charset ?? FALLBACK_CHARSET);
  if (text.includes('\ufffd')) throw new Error(`it is not in ${charset ?? FALLBACK_CHARSET}; give its --charset`);
  return text;
}

/** A null is the same as no key. NUL and halves of surrogate pairs cannot be stored, and carry no meaning. */
function revive(_key: string, value: unknown): unknown {
  if (typeof value === 'string') return value.replaceAll('\0', '').toWellFormed();
  return Array.isArray(value) ? value.filter((member) => member !== undefined) : (value ?? undefined);
}

const isBlank = (value: unknown): boolean =>
  typeof value === 'object' ? Object.keys(value!).length === 0 : value === '' || value === false;

/** The keys that reading has passed over, though they hold something. Other editions of OpenKM may write more. */
function unknownKeys(given: unknown, read: unknown, prefix = ''): string[] {
  if (typeof given !== 'object' || typeof read !== 'object') return [];
  return Object.entries(given!).flatMap(([key, value]) => {
    if (!Object.hasOwn(read!, key)) return REDUNDANT_KEYS.has(key) || isBlank(value) ? [] : [prefix + key];
    return unknownKeys(
      value,
      (read as Record<string, unknown>)[key],
      Array.isArray(given) ? prefix : `${prefix}${key}.`,
    );
  });
}

/** Throws an error whose message ends the sentence "The sidecar cannot be read: …". */
export function parseSidecar<T>(bytes: Buffer, shape: z.ZodType<T>, options: ParseOptions): T {
  // Tools of DOS and Windows leave padding or an end-of-file mark.
  // eslint-disable-next-line no-control-regex
  const text = decode(bytes, options).replace(/^\ufeff+|(?<=\})[\s\0\x1a]+$/g, '');
  if (text.trim() === '') throw new Error('it is empty');
  let json: unknown;
  try {
    json = JSON.parse(text, revive);
  } catch (error) {
    throw new Error(`it is not JSON (${errorMessage(error)})`, { cause: error });
  }
  const parsed = shape.safeParse(json);
  if (parsed.success) {
    for (const key of new Set(unknownKeys(json, parsed.data))) {
      options.lose(`The sidecar's key ${JSON.stringify(key.slice(0, 80))} is not known: its value is left out.`);
    }
    return parsed.data;
  }
  const [{ path, message }] = parsed.error.issues;
  throw new Error(path.length > 0 ? `${path.join('.')}: ${message}` : 'it is not a JSON object');
}
