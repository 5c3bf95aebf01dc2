import { createReadStream } from 'node:fs';
import type { BlobStore } from '#libs/datastore';
import { Problem } from '#libs/platform';
import type { Upload } from '#libs/repository';

export async function* upTo(maxBytes: number, what: string, bytes: Upload['bytes']): AsyncGenerator<Buffer> {
  let size = 0;
  for await (const chunk of bytes) {
    if ((size += chunk.length) > maxBytes)
      throw new Problem('too-large', `${what} may have at most ${maxBytes} bytes.`);
    yield chunk;
  }
}

export interface Spool {
  store: BlobStore;
  maxBytes: number;
}

/** The file of a multipart request. It comes straight from the connection, unless it has been put on disk. */
export class FilePart implements Upload {
  private path?: string;

  constructor(
    readonly name: string,
    private readonly arriving: AsyncIterable<Buffer>,
    private readonly spool: Spool,
  ) {}

  get bytes(): AsyncIterable<Buffer> {
    const source = (): AsyncIterable<Buffer> => (this.path ? createReadStream(this.path) : this.arriving);
    return { [Symbol.asyncIterator]: () => source()[Symbol.asyncIterator]() };
  }

  async onDisk(): Promise<string> {
    const { store, maxBytes } = this.spool;
    return (this.path ??= (await store.stage(upTo(maxBytes, 'Under max.file.size, a file', this.arriving))).path);
  }

  async discard(): Promise<void> {
    if (this.path) await this.spool.store.discard({ path: this.path });
  }
}
