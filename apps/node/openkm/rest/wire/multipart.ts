import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { Busboy } from '@fastify/busboy';
import { errorMessage, Problem } from '#libs/platform';
import type { Upload } from '#libs/repository';
import { FilePart, upTo, type Spool } from './file-part.js';
import { addField, newFields, textOf, type Fields } from './read.js';
import { WireRefusal } from './refusal.js';
import { transferDecoded } from './transfer-encoding.js';

const MAX_PARTS = 1000;
const MAX_TEXT_BYTES = 2 ** 20;

interface Part {
  name: string;
  filename?: string;
  encoding: string;
  stream: Readable;
}

const broken = (cause: unknown): Error =>
  cause instanceof Problem || cause instanceof WireRefusal
    ? cause
    : new WireRefusal(400, `The multipart body cannot be read: ${errorMessage(cause)}. Nothing was stored.`);

async function* bytesOf({ stream, encoding }: Part): AsyncGenerator<Buffer> {
  try {
    yield* transferDecoded(stream, encoding);
  } catch (cause) {
    throw broken(cause);
  }
}

/** Hands out the parts of a body one after the other, each as a stream. */
export class Multipart {
  readonly fields: Fields = newFields();
  file?: FilePart;
  private readonly source: Readable;
  private readonly parts = new Readable({ objectMode: true, read: () => undefined });
  private readonly streams: Readable[] = [];

  constructor(contentType: string, body: Upload['bytes']) {
    let parser;
    try {
      // Programs give text parts a file name and leave it off the file, so only a part's name tells what it is.
      parser = new Busboy({ headers: { 'content-type': contentType }, isPartAFile: () => true });
    } catch (error) {
      throw broken(error);
    }
    const fail = (error: unknown): void => this.stop(broken(error));
    this.parts.on('error', () => undefined);
    this.source = Readable.from(body, { objectMode: false }).on('error', fail);
    parser.on('file', (name, stream, filename, encoding) => {
      if (this.streams.push(stream.on('error', fail)) > MAX_PARTS) return fail(`it has over ${MAX_PARTS} parts`);
      this.parts.push({ name, filename, encoding, stream } satisfies Part);
    });
    this.source.pipe(parser.on('error', fail).on('finish', () => this.parts.push(null)));
  }

  /**
   * Reads the parts named in `texts`, and the one named `file`. It returns at the start of the file if all the others
   * have come. If not, the file goes to disk, because one of them may follow.
   */
  async read(texts: string[], file: { name?: string; spool: Spool }): Promise<void> {
    let room = MAX_TEXT_BYTES;
    for await (const part of this.parts.iterator({ destroyOnReturn: false }) as AsyncIterable<Part>) {
      const { name, filename, stream } = part;
      if (name === file.name && !this.file) {
        this.file = new FilePart(filename ?? '', bytesOf(part), file.spool);
        if (texts.every((text) => text in this.fields)) return;
        await this.file.onDisk();
      } else if (texts.includes(name)) {
        const bytes = await buffer(upTo(room, 'The rest of the text parts', bytesOf(part)));
        room -= bytes.length;
        addField(this.fields, name, textOf(bytes));
      } else {
        stream.resume();
      }
    }
  }

  async close(): Promise<void> {
    this.stop();
    await this.file?.discard();
  }

  private stop(error?: Error): void {
    // The rest of the body is read and dropped, so that the connection can carry the next request.
    this.source.unpipe().resume();
    for (const stream of [this.parts, ...this.streams]) stream.destroy(error);
  }
}
