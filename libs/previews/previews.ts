import { createHash } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { Injectable } from '@nestjs/common';
import { ConversionError, ConversionWorkers, type Source, type Target } from '#libs/converters';
import { Datastore } from '#libs/datastore';
import { errorCode, Problem, Settings } from '#libs/platform';
import { requireContent, Texts, type Located } from '#libs/repository';
import { PreviewCache } from './preview-cache.js';

export interface Preview {
  /** `pages` shows the file as it looks; `text` shows only its words, set on pages. */
  kind: 'pages' | 'text' | 'none';
  pages: number;
  /** Why there is no more to see, or how to get more. */
  notice: string | null;
}

/** A file that the converters can render, and the name under which what is made from it is cached. */
interface Basis {
  key: string;
  source: () => Promise<Source>;
}

const keyOf = (...parts: unknown[]): string => createHash('sha256').update(parts.join('\0')).digest('hex').slice(0, 16);

function explain(cause: unknown): unknown {
  if (cause instanceof ConversionError) {
    return new Problem(cause.kind === 'no-such-page' ? 'not-found' : 'not-convertible', cause.message, { cause });
  }
  return errorCode(cause) === 'ENOSPC' ? new Problem('disk-full', 'The disk of the cache is full.', { cause }) : cause;
}

/** Thumbnails, page images and conversions, each made when it is first asked for. */
@Injectable()
export class Previews {
  private readonly workers: ConversionWorkers;

  constructor(
    private readonly cache: PreviewCache,
    private readonly datastore: Datastore,
    private readonly texts: Texts,
    settings: Settings,
  ) {
    this.workers = new ConversionWorkers({ workers: settings.get('preview.workers') });
  }

  stop(): Promise<void> {
    return this.workers.close();
  }

  async describe(item: Located): Promise<Preview> {
    const sha256 = requireContent(item);
    const { mimeType } = item.row;
    try {
      const { key, source } = this.basisOf(item);
      const path = await this.cache.obtain(sha256, `${key}.pages`, async (output) =>
        writeFile(output, String(await this.workers.pageCount(await source()))),
      );
      const kind = this.workers.route(mimeType!) === 'text' ? 'text' : 'pages';
      return { kind, pages: Number(await readFile(path, 'utf8')), notice: this.workers.noticeFor(mimeType!) ?? null };
    } catch (error) {
      if (error instanceof ConversionError) return { kind: 'none', pages: 0, notice: error.message };
      throw explain(error);
    }
  }

  /** The path of the result, and a tag that changes whenever it does. */
  async render(item: Located, target: Target): Promise<{ path: string; tag: string }> {
    const sha256 = requireContent(item);
    try {
      const { key, source } = this.basisOf(item, target);
      const name = [key, ...('page' in target ? [target.page, target.width ?? 'auto'] : []), target.format].join('.');
      const tag = keyOf(sha256, name);
      const basis = target.format === 'pdf' ? await source() : undefined;
      if (basis?.mimeType === 'application/pdf') return { path: basis.path, tag };
      const make = async (output: string): Promise<void> => this.workers.convert(await source(), target, output);
      return { path: await this.cache.obtain(sha256, name, make), tag };
    } catch (error) {
      throw explain(error);
    }
  }

  /** Office files and texts become a PDF once; every page is then made from that. */
  private basisOf({ row }: Located, target?: Target): Basis {
    const { name, textSha256 } = row;
    const [sha256, mimeType] = [row.sha256!, row.mimeType!];
    const original = async (): Promise<Source> => {
      await (await this.datastore.blobs.open(sha256)).close();
      return { path: this.datastore.blobs.pathOf(sha256), name, mimeType };
    };
    const viaPdf = (key: string, make: (output: string) => Promise<void>): Basis => ({
      key,
      source: async () => ({
        path: await this.cache.obtain(sha256, `${key}.pdf`, make),
        name,
        mimeType: 'application/pdf',
      }),
    });

    const route = this.workers.route(mimeType);
    // LibreOffice's own PDF/A keeps real text.
    if (route === 'direct' || (route === 'office' && target?.format === 'pdfa'))
      return { key: keyOf(mimeType), source: original };
    if (route === 'office') {
      return viaPdf(keyOf(mimeType), async (output) =>
        this.workers.convert(await original(), { format: 'pdf' }, output),
      );
    }
    if (route === 'none') throw new ConversionError('unsupported', `Files of the type ${mimeType} have no preview.`);
    if (!textSha256) {
      const why = row.extractionState === 'pending' ? 'Its text is still being read.' : row.extractionReason;
      throw new ConversionError('unsupported', why ?? 'The file holds no text.');
    }
    const notice = this.workers.noticeFor(mimeType);
    return viaPdf(keyOf(textSha256, notice), (output) =>
      this.workers.textToPdf(this.texts.pathOf({ sha256, textSha256 }), output, { notice }),
    );
  }
}
