import { mkdtemp, open, rm, writeFile, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { ConversionError, ConversionWorkers } from '#libs/converters';
import { typeOfFile } from '#libs/extractors';
import { Problem } from '#libs/platform';
import { FileReader, type LooseFile } from './file-reader.js';

export const PICTURE_FORMATS = {
  'image/png': 'png',
  'image/jpeg': 'jpg',
  'image/gif': 'gif',
  'image/tiff': 'tif',
  'image/webp': 'webp',
} as const;

/** Converts files that are not in the repository. Nothing of them is kept. */
@Injectable()
export class Conversions implements OnApplicationShutdown {
  private readonly workers = new ConversionWorkers({ workers: 1 });

  constructor(private readonly reader: FileReader) {}

  makesPdfOf(mimeType: string): boolean {
    return mimeType !== 'application/pdf' && this.workers.route(mimeType) !== 'none';
  }

  toPdf(file: LooseFile): Promise<FileHandle> {
    return this.made(async (output, draft) => {
      const mimeType = await typeOfFile(file);
      if (this.workers.route(mimeType) !== 'text') {
        return this.workers.convert({ ...file, mimeType }, { format: 'pdf' }, output);
      }
      const read = await this.reader.read(file);
      if (read.state !== 'done') throw new Problem('not-convertible', read.reason);
      await writeFile(draft, read.text);
      await this.workers.textToPdf(draft, output, { notice: this.workers.noticeFor(mimeType) });
    });
  }

  /** Of its first page. The user's file is decoded in a worker; this process reads only the PNG that comes back. */
  toPicture(file: LooseFile, type: keyof typeof PICTURE_FORMATS): Promise<FileHandle> {
    return this.made(async (output, draft) => {
      await this.workers.convert({ ...file, mimeType: await typeOfFile(file) }, { format: 'png', page: 1 }, draft);
      const { default: sharp } = await import('sharp');
      const picture = type === 'image/jpeg' ? sharp(draft).flatten({ background: 'white' }) : sharp(draft);
      await picture.toFormat(type.slice('image/'.length) as 'png').toFile(output);
    });
  }

  onApplicationShutdown(): Promise<void> {
    return this.workers.close();
  }

  /** The result is open and has no name any more, so it is gone once it is closed. */
  private async made(make: (output: string, draft: string) => Promise<void>): Promise<FileHandle> {
    const folder = await mkdtemp(join(tmpdir(), 'chancery-conversion-'));
    try {
      await make(join(folder, 'output'), join(folder, 'draft'));
      return await open(join(folder, 'output'));
    } catch (cause) {
      throw cause instanceof ConversionError ? new Problem('not-convertible', cause.message, { cause }) : cause;
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }
}
