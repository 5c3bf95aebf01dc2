// Excel encrypts a workbook whose structure is merely protected, with a password that is published in its format's
// specification, and opens it without asking. The keys are derived as [MS-OFFCRYPTO] 2.3.5 and 2.3.6 say.
import { createHash } from 'node:crypto';
import { encrypted } from '../errors.js';
import { recordsOf, type ExcelRecord } from './excel-records.js';

const DEFAULT_PASSWORD = Buffer.from('VelvetSweatshop', 'utf16le');
const BLOCK_BYTES = 1024;
const FILE_PASS = 0x2f;
const BOUND_SHEET = 0x85;
const END_OF_GLOBALS = 0x0a;
/** Excel9File, whose content readers pass over. */
const IGNORED_RECORD = 0x1c0;
const NEVER_ENCRYPTED = new Set([0x809, FILE_PASS, 0x194, 0x195, 0xe1, 0x196, 0x138]);

interface Scheme {
  hash: 'md5' | 'sha1';
  /** Sixteen encrypted bytes, followed by their encrypted hash. */
  verifier: Buffer;
  keyOf(block: number): Buffer;
}

/** The stream in the clear. Throws if it has a password of the user's. */
export function withoutDefaultEncryption(stream: Buffer): Buffer {
  for (const record of recordsOf(stream)) {
    if (record.type === FILE_PASS) return decrypt(stream, record);
    if (record.type === END_OF_GLOBALS) break;
  }
  return stream;
}

function decrypt(stream: Buffer, filePass: ExcelRecord): Buffer {
  const usesRc4 = filePass.data.readUInt16LE(0) === 1;
  if (!usesRc4) throw encrypted();
  const scheme = (filePass.data.readUInt16LE(2) === 1 ? officeScheme : cryptoApiScheme)(filePass.data);
  const check = rc4(scheme.keyOf(0), scheme.verifier);
  if (!digest(scheme.hash, check.subarray(0, 16)).equals(check.subarray(16))) throw encrypted();

  const blocks = Array.from({ length: Math.ceil(stream.length / BLOCK_BYTES) }, (_, block) =>
    rc4(scheme.keyOf(block), stream.subarray(block * BLOCK_BYTES, (block + 1) * BLOCK_BYTES)),
  );
  const clear = Buffer.concat(blocks);
  for (const { type, offset, data } of recordsOf(stream)) {
    const plainBytes = NEVER_ENCRYPTED.has(type) ? data.length : type === BOUND_SHEET ? 4 : 0;
    stream.copy(clear, offset - 4, offset - 4, offset + plainBytes);
  }
  clear.writeUInt16LE(IGNORED_RECORD, filePass.offset - 4);
  return clear;
}

function officeScheme(data: Buffer): Scheme {
  const salted = Buffer.concat([digest('md5', DEFAULT_PASSWORD).subarray(0, 5), data.subarray(6, 22)]);
  const base = digest('md5', Buffer.alloc(16 * salted.length, salted)).subarray(0, 5);
  return { hash: 'md5', verifier: data.subarray(22, 54), keyOf: (block) => digest('md5', base, uint32(block)) };
}

function cryptoApiScheme(data: Buffer): Scheme {
  const keyBytes = data.readUInt32LE(30) / 8 || 5;
  const rest = data.subarray(14 + data.readUInt32LE(10));
  const base = digest('sha1', rest.subarray(4, 20), DEFAULT_PASSWORD);
  return {
    hash: 'sha1',
    verifier: Buffer.concat([rest.subarray(20, 36), rest.subarray(40, 60)]),
    keyOf(block) {
      const key = digest('sha1', base, uint32(block)).subarray(0, keyBytes);
      return keyBytes === 5 ? Buffer.concat([key], 16) : key;
    },
  };
}

const digest = (hash: string, ...parts: Buffer[]): Buffer => createHash(hash).update(Buffer.concat(parts)).digest();
const uint32 = (value: number): Buffer => Buffer.of(value, value >> 8, value >> 16, value >> 24);

/** Node's OpenSSL no longer offers this cipher. */
function rc4(key: Buffer, input: Buffer): Buffer {
  const state = Uint8Array.from({ length: 256 }, (_, index) => index);
  let j = 0;
  const swap = (i: number, step: number): number => {
    const value = state[i];
    j = (j + value + step) & 0xff;
    state[i] = state[j];
    state[j] = value;
    return state[(state[i] + value) & 0xff];
  };
  for (let i = 0; i < 256; i++) swap(i, key[i % key.length]);
  j = 0;
  return Buffer.from(input.map((byte, index) => byte ^ swap((index + 1) & 0xff, 0)));
}
