import { posix } from 'node:path';
import { unescape } from 'node:querystring';
import { configure, Uint8ArrayReader, ZipReader, type FileEntry } from '@zip.js/zip.js';
import { decodeText } from '../encoding/decode-text.js';
import { damaged, encrypted, ExtractionError } from '../errors.js';
import type { ExtractionContext } from '../types.js';

configure({ useWebWorkers: false });

/** Stored, Deflate and Deflate64. */
const KNOWN_METHODS = new Set([0, 8, 9]);

interface ZipEntry {
  name: string;
  read(): Promise<Buffer>;
}

/** A ZIP whose entries count against the limit on unpacked bytes as they are read. */
export class ZipArchive {
  private readonly byName: Map<string, ZipEntry>;

  private constructor(readonly entries: ZipEntry[]) {
    this.byName = new Map(entries.map((entry) => [entry.name.toLowerCase(), entry]));
  }

  static async open(bytes: Buffer, context: ExtractionContext): Promise<ZipArchive> {
    const view = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    // Names are only indexed and never become paths, so none is unsafe.
    const reader = new ZipReader(new Uint8ArrayReader(view), { filenameValidation: 'tolerant' });
    const entries = await reader.getEntries().catch(() => {
      throw damaged('its list of contents is missing or unreadable');
    });
    const files = entries.filter((entry) => !entry.directory);
    const names = namesOf(files);
    return new ZipArchive(files.map((entry, index) => ({ name: names[index], read: () => unpack(entry, context) })));
  }

  has(name: string): boolean {
    return this.byName.has(name.toLowerCase());
  }

  async read(name: string): Promise<Buffer> {
    const entry = this.byName.get(name.toLowerCase());
    if (!entry) throw damaged(`its part ${name} is missing`);
    return entry.read();
  }
}

/** Older programs write names in the machine's code page, which is easier to guess from all names together. */
function namesOf(entries: FileEntry[]): string[] {
  const together = Buffer.concat(entries.flatMap(({ rawFilename }) => [rawFilename, Buffer.from('\n')]));
  const guessed = decodeText(together).split('\n');
  return entries
    .map(({ filename, filenameUTF8 }, index) =>
      filenameUTF8 || guessed.length !== entries.length + 1 ? filename : guessed[index],
    )
    .map((name) => name.replaceAll('\\', '/'));
}

async function unpack(entry: FileEntry, context: ExtractionContext): Promise<Buffer> {
  if (entry.encrypted) throw encrypted();
  context.reserve(entry.uncompressedSize);
  const content = Buffer.alloc(entry.uncompressedSize);
  let filled = 0;
  const write = (chunk: Uint8Array): void => {
    // This throws if the entry is larger than it claims.
    content.set(chunk, filled);
    filled += chunk.length;
  };
  await entry.getData(new WritableStream({ write })).catch(() => {
    if (KNOWN_METHODS.has(entry.compressionMethod)) throw damaged('its compressed data is corrupt');
    throw new ExtractionError('unsupported', 'The file is packed by another method than Deflate.');
  });
  return content.subarray(0, filled);
}

/** The entry that a link inside the entry `from` leads to. */
export function resolveLink(from: string, link: string): string {
  const path = link.split('#')[0];
  return posix.join(path.startsWith('/') ? '.' : posix.dirname(from), unescape(path));
}
