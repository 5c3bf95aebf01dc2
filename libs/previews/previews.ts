import { readFile, writeFile } from 'node:fs/promises';
import { Injectable } from '@nestjs/common';
import { ConversionError, type Target } from '#libs/converters';
import { errorCode, Problem } from '#libs/platform';
import { requireContent, type Located } from '#libs/repository';
import { OutsideConverters, type Format } from './outside-converters.js';
import { PreviewCache } from './preview-cache.js';
import { keyOf, Renderings } from './renderings.js';

export interface Preview {
  /** `pages` shows the file as it looks; `text` shows only its words, set on pages. */
  kind: 'pages' | 'text' | 'none';
  pages: number;
  /** Why there is no more to see, or how to get more. */
  notice: string | null;
}

function explain(cause: unknown): unknown {
  if (cause instanceof ConversionError) {
    return new Problem(cause.kind === 'no-such-page' ? 'not-found' : 'not-convertible', cause.message, { cause });
  }
  return errorCode(cause) === 'ENOSPC' ? new Problem('disk-full', 'The disk of the cache is full.', { cause }) : cause;
}

/** Thumbnails, page images and conversions, each made when it is first asked for. */
@Injectable()
export class Previews {
  constructor(
    private readonly cache: PreviewCache,
    private readonly outside: OutsideConverters,
    private readonly renderings: Renderings,
  ) {}

  stop(): Promise<void> {
    return this.renderings.stop();
  }

  async describe(item: Located): Promise<Preview> {
    const sha256 = requireContent(item);
    try {
      const rendering = await this.renderings.of(item.row, 'png');
      const path = await this.cache.obtain(sha256, `${rendering.key}.pages`, async (output) =>
        writeFile(output, String(await rendering.pageCount())),
      );
      return { kind: rendering.kind, pages: Number(await readFile(path, 'utf8')), notice: rendering.notice ?? null };
    } catch (error) {
      if (error instanceof ConversionError) return { kind: 'none', pages: 0, notice: error.message };
      throw explain(error);
    }
  }

  /** The path of the result, and a tag that changes whenever it does. */
  async render(item: Located, target: Target): Promise<{ path: string; tag: string }> {
    const sha256 = requireContent(item);
    try {
      const rendering = await this.renderings.of(item.row, target.format);
      const page = 'page' in target ? [target.page, target.width ?? 'auto'] : [];
      const name = [rendering.key, ...page, target.format].join('.');
      const tag = keyOf(sha256, name);
      if (target.format === 'pdf' && rendering.pdf) return { path: await rendering.pdf(), tag };
      return { path: await this.cache.obtain(sha256, name, (output) => rendering.convert(target, output)), tag };
    } catch (error) {
      throw explain(error);
    }
  }

  /** The enabled plugins that take the document. */
  async convertersFor(item: Located): Promise<{ name: string; label: string; formats: Format[] }[]> {
    requireContent(item);
    const converters = await this.outside.for({ name: item.row.name, mimeType: item.row.mimeType! });
    return converters.map(({ plugin: { name, label, fields } }) => ({ name, label, formats: fields.formats }));
  }
}
