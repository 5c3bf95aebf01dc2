import { randomUUID } from 'node:crypto';
import { mkdir, open, readdir, readFile, rm, writeFile, type FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import { sharedFolder } from '#libs/datastore';
import { detectType, isScannable, type ScannedPage } from '#libs/extractors';
import { Problem, Settings, syncFolder, unlessMissing, type Actor } from '#libs/platform';
import { RepositoryHooks } from '#libs/repository';
import { MAX_PAGES, type Sample } from './definition.js';
import { pictureIn, Scans, type Scan } from './scans.js';

/** The templates' sample scans, as straightened pages in a folder that all nodes share. */
@Injectable()
export class Samples {
  private readonly root: string;

  constructor(
    private readonly hooks: RepositoryHooks,
    private readonly scans: Scans,
    settings: Settings,
  ) {
    this.root = sharedFolder(settings, 'ocr_template');
  }

  /** When this returns, the files are durable. */
  async store(actor: Actor, bytes: Buffer): Promise<Sample> {
    const mimeType = await detectType(bytes, '', bytes.length);
    if (!isScannable(mimeType)) {
      throw new Problem('unsupported-media-type', `A sample must be a PDF or a picture, and this is ${mimeType}.`);
    }
    const id = randomUUID();
    const folder = join(this.root, id);
    const path = join(folder, 'upload');
    await mkdir(folder, { recursive: true });
    try {
      await writeFile(path, bytes);
      await this.hooks.screen({ actor, name: 'sample', file: path, size: bytes.length });
      const pages = await this.scans.with({ path, mimeType }, (scan) => keepPages(scan, folder));
      if (pages.length === 0) throw new Problem('not-convertible', 'The sample has no pages.');
      await rm(path);
      await syncFolder(folder);
      await syncFolder(this.root);
      return { id, pages };
    } catch (error) {
      await this.remove({ id });
      throw error;
    }
  }

  async remove(sample: Pick<Sample, 'id'> | null): Promise<void> {
    if (sample) await rm(join(this.root, sample.id), { recursive: true, force: true });
  }

  async open({ id, pages }: Sample, page: number): Promise<FileHandle> {
    if (page > pages.length) throw new Problem('not-found', `The sample has no page ${page}.`);
    const path = pictureIn(join(this.root, id), page);
    // NFS caches "not found". Listing the folder makes it ask the server again.
    const file = (await unlessMissing(open(path))) ?? (await unlessMissing(readdir(this.root).then(() => open(path))));
    if (file) return file;
    throw new Problem('content-missing', 'The sample is not in repository.ocr.template.home. Upload it again.');
  }

  async asScan(sample: Sample): Promise<Scan> {
    await (await this.open(sample, 1)).close();
    return {
      page: (number) => Promise.resolve(sample.pages.at(number - 1)),
      pictureOf: (number) => pictureIn(join(this.root, sample.id), number),
    };
  }
}

async function keepPages(scan: Scan, folder: string): Promise<ScannedPage[]> {
  const pages: ScannedPage[] = [];
  for (let number = 1; number <= MAX_PAGES; number++) {
    const page = await scan.page(number);
    if (!page) break;
    await writeFile(pictureIn(folder, number), await readFile(scan.pictureOf(number)), { flush: true });
    pages.push(page);
  }
  return pages;
}
