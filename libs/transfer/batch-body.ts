import { errorMessage, Problem } from '#libs/platform';
import { faultsOf, MANIFEST, type Entry } from './shapes.js';

const MAX_MANIFEST_BYTES = 16 * 2 ** 20;
const LINE_FEED = 0x0a;

/** The body of a batch: one line of JSON, and then the bytes of each file that it lists, with nothing between. */
export class BatchBody {
  private readonly source: AsyncIterator<Buffer> | Iterator<Buffer>;
  private unread: Buffer = Buffer.alloc(0);
  /** How many bytes of files have been taken. */
  private position = 0;

  constructor(bytes: AsyncIterable<Buffer> | Iterable<Buffer>) {
    this.source = Symbol.asyncIterator in bytes ? bytes[Symbol.asyncIterator]() : bytes[Symbol.iterator]();
  }

  async entries(): Promise<Entry[]> {
    const line = await this.firstLine();
    let json: unknown;
    try {
      json = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(line));
    } catch (error) {
      throw new Problem('bad-request', `The first line of a batch must be JSON in UTF-8 (${errorMessage(error)}).`);
    }
    const manifest = MANIFEST.safeParse(json);
    if (!manifest.success) throw new Problem('bad-request', faultsOf(manifest.error));
    return manifest.data.entries;
  }

  /** `offset` counts from the first file. What lies before it and has not been read is passed over. */
  async *bytesAt(offset: number, size: number): AsyncGenerator<Buffer> {
    while (this.position < offset) await this.take(offset - this.position);
    while (this.position < offset + size) yield await this.take(offset + size - this.position);
  }

  async close(): Promise<void> {
    await this.source.return?.();
  }

  private async firstLine(): Promise<Buffer> {
    const parts: Buffer[] = [];
    for (let size = 0; await this.fill();) {
      const end = this.unread.indexOf(LINE_FEED);
      parts.push(this.unread.subarray(0, end < 0 ? undefined : end));
      this.unread = this.unread.subarray(end < 0 ? this.unread.length : end + 1);
      if ((size += parts.at(-1)!.length) > MAX_MANIFEST_BYTES) {
        throw new Problem('too-large', `The first line of a batch may have at most ${MAX_MANIFEST_BYTES} bytes.`);
      }
      if (end >= 0) break;
    }
    return Buffer.concat(parts);
  }

  private async take(most: number): Promise<Buffer> {
    if (!(await this.fill())) {
      throw new Problem('incomplete-upload', 'The batch ends before the last of its files. Nothing was stored.');
    }
    const taken = this.unread.subarray(0, most);
    this.unread = this.unread.subarray(taken.length);
    this.position += taken.length;
    return taken;
  }

  private async fill(): Promise<boolean> {
    while (this.unread.length === 0) {
      const next = await this.source.next();
      if (next.done) return false;
      this.unread = next.value;
    }
    return true;
  }
}
