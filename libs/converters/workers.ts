import { copyFile, mkdir, mkdtemp, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { WorkerFailure, WorkerPool, workerScript } from '#libs/worker-pool';
import { ConversionError, count, overLimit } from './errors.js';
import { bareType, holdsText, OFFICE_FORMATS, PDF_TYPE, PICTURE_TYPES } from './formats.js';
import { DEFAULT_LIMITS, MAX_IMAGE_SIDE, type ConversionLimits } from './limits.js';
import type { Reply, Request, Task } from './messages.js';
import { findLibreOffice } from './office/installation.js';
import { isWholeDocument, type Target } from './target.js';
import type { Source } from './types.js';

/**
 * `direct`: rendered as it is. `office`: LibreOffice is installed and reads it. `text`: only a PDF of its extracted
 * text is possible, through `textToPdf`.
 */
export type Route = 'direct' | 'office' | 'text' | 'none';

type Lane = 'page' | 'office' | 'document';

/**
 * Converts in worker processes of low priority, which start when needed and end when idle. Single pages, LibreOffice
 * and whole documents each get up to `workers` processes, so that a long conversion never holds up a thumbnail.
 *
 * A `ConversionError` is about the file or the request, and leaves `outputPath` untouched. Any other error says nothing
 * about the file: a path cannot be read or written, or the workers were closed.
 */
export class ConversionWorkers {
  private readonly pools: Record<Lane, WorkerPool<Request, Reply>>;
  private readonly limits: ConversionLimits;
  private readonly officePrograms = findLibreOffice()?.programs ?? [];
  private closed = false;

  constructor({ workers, limits }: { workers: number; limits?: Partial<ConversionLimits> }) {
    const options = { script: workerScript('converters', 'worker.js'), size: workers };
    this.pools = { page: new WorkerPool(options), office: new WorkerPool(options), document: new WorkerPool(options) };
    this.limits = { ...DEFAULT_LIMITS, ...limits };
  }

  route(mimeType: string): Route {
    const type = bareType(mimeType);
    if (type === PDF_TYPE || PICTURE_TYPES.includes(type)) return 'direct';
    const format = OFFICE_FORMATS.get(type);
    if (format && this.officePrograms.includes(format.program)) return 'office';
    return holdsText(type) ? 'text' : 'none';
  }

  /** How to get more than a text preview of this type. There is none for types that LibreOffice would not help with. */
  noticeFor(mimeType: string): string | undefined {
    const program = OFFICE_FORMATS.get(bareType(mimeType))?.program;
    if (!program || this.officePrograms.includes(program)) return undefined;
    return (
      'Only the text of this file can be shown. To see its layout and pictures, an administrator can install ' +
      `LibreOffice on the server (on Debian: libreoffice-${program}) and restart Chancery.`
    );
  }

  async convert(source: Source, target: Target, outputPath: string): Promise<void> {
    checkWidth(target);
    const lane = this.laneFor(source, isWholeDocument(target) ? 'document' : 'page');
    await this.run(lane, { action: 'convert', source: await this.admit(source), target }, outputPath);
  }

  /** Sets a UTF-8 text on A4 pages, below the notice if there is one. */
  async textToPdf(textPath: string, outputPath: string, { notice }: { notice?: string } = {}): Promise<void> {
    await stat(textPath);
    await this.run('document', { action: 'set-text', textPath: resolve(textPath), notice }, outputPath);
  }

  /** An Office file is converted for this, so it is cheaper to ask about its PDF. */
  async pageCount(source: Source): Promise<number> {
    return this.run(this.laneFor(source, 'page'), { action: 'count-pages', source: await this.admit(source) });
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all(Object.values(this.pools).map((pool) => pool.close()));
  }

  private laneFor({ mimeType }: Source, ifDirect: Lane): Lane {
    const route = this.route(mimeType);
    if (route === 'direct') return ifDirect;
    if (route === 'office') return 'office';
    const reason = this.noticeFor(mimeType) ?? `Files of the type ${bareType(mimeType)} cannot be converted.`;
    throw new ConversionError('unsupported', reason);
  }

  private async admit({ path, name, mimeType }: Source): Promise<Source> {
    const { size } = await stat(path);
    if (size === 0) throw new ConversionError('failed', 'The file is empty.');
    if (size > this.limits.maxBytes) throw overLimit('The file', size, this.limits.maxBytes, 'bytes');
    return { path: resolve(path), name, mimeType: bareType(mimeType) };
  }

  /** The folder is made and removed here, because a worker that is killed cannot tidy up. */
  private async run(lane: Lane, task: Task, destination?: string): Promise<number> {
    const { limits } = this;
    const folder = await mkdtemp(join(tmpdir(), 'chancery-conversion-'));
    try {
      const [outputPath, scratchFolder] = [join(folder, 'output'), join(folder, 'scratch')];
      await mkdir(scratchFolder);
      const caps = { timeoutMs: limits[`${lane}TimeoutMs`], memoryMb: limits.memoryMb };
      const reply = await this.pools[lane].run({ task, outputPath, context: { limits, scratchFolder } }, caps);
      if ('failure' in reply) throw new ConversionError(reply.failure.kind, reply.failure.message);
      if (destination) await copyFile(outputPath, destination);
      return reply.pages;
    } catch (error) {
      if (this.closed || !(error instanceof WorkerFailure)) throw error;
      throw new ConversionError('failed', `The file could not be converted. ${error.message}`, { cause: error });
    } finally {
      await rm(folder, { recursive: true, force: true, maxRetries: 5 });
    }
  }
}

function checkWidth(target: Target): void {
  const width = 'width' in target ? target.width : undefined;
  if (width === undefined || (Number.isInteger(width) && width >= 1 && width <= MAX_IMAGE_SIDE)) return;
  throw new ConversionError('unsupported', `The width must be a whole number from 1 to ${count(MAX_IMAGE_SIDE)}.`);
}
