import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { ConversionError, ConversionWorkers, mimeTypeOf, type Source, type Target } from '#libs/converters';
import { Datastore } from '#libs/datastore';
import { Settings } from '#libs/platform';
import { Texts, type ItemRow } from '#libs/repository';
import { OutsideConverters, type OutsideConverter } from './outside-converters.js';
import { PreviewCache } from './preview-cache.js';

/** The way in which one document gets converted. */
interface Rendering {
  /** Under this, what is made is cached. */
  key: string;
  kind: 'pages' | 'text';
  notice?: string;
  /** The path of the document as a PDF, where that is what everything else is made from. */
  pdf?: () => Promise<string>;
  pageCount(): Promise<number>;
  convert(target: Target, output: string): Promise<void>;
}

const PDF = 'application/pdf';

export const keyOf = (...parts: unknown[]): string =>
  createHash('sha256').update(parts.join('\0')).digest('hex').slice(0, 16);

/** Chooses between the enabled converter plugins, which come first, and the built-in converters. */
@Injectable()
export class Renderings {
  private readonly workers: ConversionWorkers;

  constructor(
    private readonly cache: PreviewCache,
    private readonly datastore: Datastore,
    private readonly outside: OutsideConverters,
    private readonly texts: Texts,
    settings: Settings,
  ) {
    this.workers = new ConversionWorkers({ workers: settings.get('preview.workers') });
  }

  stop(): Promise<void> {
    return this.workers.close();
  }

  async of(row: ItemRow, format: Target['format']): Promise<Rendering> {
    const converters = await this.outside.for({ name: row.name, mimeType: row.mimeType! });
    const wanted = format === 'thumbnail' ? 'png' : format;
    const isShown = ['direct', 'office'].includes(this.workers.route(row.mimeType!));
    // A plugin that only archives PDFs, say, has no part in their previews.
    for (const step of [wanted, 'pdf', ...(isShown ? [] : (['pdfa', 'png', 'svg'] as const))] as const) {
      const converter = converters.find((each) => each.makes(step));
      if (!converter) continue;
      const key = keyOf(converter.version, step, row.mimeType, row.name);
      if (step === 'png' || step === 'svg') return this.viaImages(row, key, converter, step);
      const convert = async (output: string): Promise<void> =>
        converter.convert(await this.original(row), { format: step }, output);
      if (format !== 'pdfa' || step !== 'pdfa') return this.viaPdf(row, key, convert);
      return { ...this.viaPdf(row, key, convert), convert: (_, output) => convert(output) };
    }
    return this.builtIn(row, format);
  }

  /** Office files and texts become a PDF once; every page is then made from that. */
  private builtIn(row: ItemRow, format: Target['format']): Rendering {
    const { textSha256 } = row;
    const [sha256, mimeType] = [row.sha256!, row.mimeType!];
    const route = this.workers.route(mimeType);
    // LibreOffice's own PDF/A keeps real text.
    if (route === 'direct' || (route === 'office' && format === 'pdfa')) {
      return this.from(keyOf(mimeType), () => this.original(row), mimeType === PDF);
    }
    if (route === 'office') {
      return this.viaPdf(row, keyOf(mimeType), async (output) =>
        this.workers.convert(await this.original(row), { format: 'pdf' }, output),
      );
    }
    if (route === 'none') throw new ConversionError('unsupported', `Files of the type ${mimeType} have no preview.`);
    if (!textSha256) {
      const why = row.extractionState === 'pending' ? 'Its text is still being read.' : row.extractionReason;
      throw new ConversionError('unsupported', why ?? 'The file holds no text.');
    }
    const notice = this.workers.noticeFor(mimeType);
    const typeset = (output: string): Promise<void> =>
      this.workers.textToPdf(this.texts.pathOf({ sha256, textSha256 }), output, { notice });
    return { ...this.viaPdf(row, keyOf(textSha256, notice), typeset), kind: 'text', notice };
  }

  private async original({ sha256, name, mimeType }: ItemRow): Promise<Source> {
    await (await this.datastore.blobs.open(sha256!)).close();
    return { path: this.datastore.blobs.pathOf(sha256!), name, mimeType: mimeType! };
  }

  private from(key: string, source: () => Promise<Source>, isPdf: boolean): Rendering {
    return {
      key,
      kind: 'pages',
      pdf: isPdf ? async () => (await source()).path : undefined,
      pageCount: async () => this.workers.pageCount(await source()),
      convert: async (target, output) => this.workers.convert(await source(), target, output),
    };
  }

  private viaPdf({ sha256, name }: ItemRow, key: string, make: (output: string) => Promise<void>): Rendering {
    const source = async (): Promise<Source> => ({
      path: await this.cache.obtain(sha256!, `${key}.pdf`, make),
      ...{ name, mimeType: PDF },
    });
    return this.from(key, source, true);
  }

  private viaImages(row: ItemRow, key: string, converter: OutsideConverter, format: 'png' | 'svg'): Rendering {
    const pageCount = async (): Promise<number> => converter.pageCount(await this.original(row));
    const convert = async (target: Target, output: string): Promise<void> => {
      const { page = 1, width } = 'page' in target ? target : {};
      const isWhole = target.format === 'pdf' || target.format === 'pdfa';
      const pages = isWhole || page > 1 ? await pageCount() : 1;
      if (page > pages) throw new ConversionError('no-such-page', `There is no page ${page}: the last is ${pages}.`);
      if (isWhole && pages > 1) {
        throw new ConversionError('unsupported', `The plugin ${converter.plugin.name} draws single pages, and no PDF.`);
      }
      const draw = async (path: string): Promise<void> =>
        converter.convert(await this.original(row), { format, page, width }, path);
      if (target.format === format) return draw(output);
      const path = await this.cache.obtain(row.sha256!, [key, page, width ?? 'auto', format].join('.'), draw);
      const image = { path, name: row.name, mimeType: mimeTypeOf({ format, page }) };
      return this.workers.convert(image, 'page' in target ? { ...target, page: 1 } : target, output);
    };
    return { key, kind: 'pages', pageCount, convert };
  }
}
