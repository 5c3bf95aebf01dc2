import { Injectable } from '@nestjs/common';
import { Datastore, SMALL_CONTENT } from '#libs/datastore';
import { detectType, ExtractionWorkers, type Extraction } from '#libs/extractors';
import { Problem, Settings, type Actor } from '#libs/platform';
import type { ItemRow, Located } from '#libs/repository';
import type { Caller } from '#libs/toolkit';
import { ExtractionEvents } from './extraction-events.js';
import { FindingsStore, type Findings } from './findings.js';
import { extractionOptions } from './options.js';
import { OutsideExtractors } from './outside-extractors.js';
import { Twins } from './twins.js';

export const PASSES = { 'extract-text': 'extraction.workers', 'recognize-text': 'extraction.ocr.workers' } as const;
export type Pass = keyof typeof PASSES;

export interface Task {
  id: string;
  sha256: string;
  /** Read the bytes even if another item has the same. */
  anew: boolean;
  /** Who brought the bytes, and through which rules. The rules on extraction then cannot set themselves off. */
  actor: Actor;
  /** Names this job, so that what a plugin writes in it takes effect once. */
  once: string;
}

/** Decides who reads an item's bytes: a plugin, the built-in extractors, or nobody because their text is known. */
@Injectable()
export class Examiner {
  private readonly workers: Record<Pass, ExtractionWorkers>;

  constructor(
    private readonly datastore: Datastore,
    private readonly events: ExtractionEvents,
    private readonly findings: FindingsStore,
    private readonly outside: OutsideExtractors,
    private readonly settings: Settings,
    private readonly twins: Twins,
  ) {
    const workersFor = (pass: Pass): ExtractionWorkers =>
      new ExtractionWorkers({ workers: settings.get(PASSES[pass]) });
    this.workers = { 'extract-text': workersFor('extract-text'), 'recognize-text': workersFor('recognize-text') };
  }

  async stop(): Promise<void> {
    await Promise.all(Object.values(this.workers).map((workers) => workers.close()));
  }

  async examine(pass: Pass, item: Located, task: Task): Promise<Findings> {
    const { sha256, anew, actor } = task;
    const [name, mimeType] = [item.row.name, item.row.mimeType!];
    let extractor: string | null = null;
    try {
      if (pass === 'extract-text') {
        extractor = await this.events.before(actor, item, this.outside.for({ name, mimeType })?.name ?? null);
      }
    } catch (error) {
      if (!(error instanceof Problem && ['refused', 'plugin-failed', 'script-failed'].includes(error.code)))
        throw error;
      const state = error.code === 'refused' ? 'unsupported' : 'failed';
      return this.findings.fromExtraction(item, { state, mimeType, reason: `A rule stopped it: ${error.message}` });
    }
    const twin = anew || extractor !== null ? undefined : await this.twins.find(sha256, mimeType);
    if (twin) return this.findings.fromTwin(twin);

    await this.datastore.check();
    await (await this.datastore.blobs.open(sha256)).close();
    if (extractor !== null) return this.findings.fromExtraction(item, await this.byPlugin(extractor, item.row, task));

    const ocr = this.settings.get('extraction.ocr');
    const withOcr = ocr && pass === 'recognize-text';
    const result = await this.builtIn(pass, item.row, withOcr);
    const findings = await this.findings.fromExtraction(item, result);
    if (result.state !== 'done' || !result.needsOcr || withOcr) return findings;
    // What was read without OCR is searchable while the rest waits.
    if (ocr) return { ...findings, extractionState: 'pending', extractionReason: 'Waiting for OCR.' };
    return {
      ...findings,
      extractionReason: 'Pictures and scanned pages were not read, because extraction.ocr is off.',
    };
  }

  private async builtIn(pass: Pass, row: ItemRow, ocr: boolean): Promise<Extraction> {
    const { name } = row;
    const [sha256, mimeType] = [row.sha256!, row.mimeType!];
    // The whole file may tell more than its start did at upload. But a type that was not detected was set by a rule.
    const detected = await detectType(await this.datastore.blobs.read(sha256, SMALL_CONTENT), name, row.size!);
    const given = detected === mimeType ? {} : { mimeType };
    const file = { path: this.datastore.blobs.pathOf(sha256), name, ...given };
    const result = await this.workers[pass].extract(file, extractionOptions(this.settings, ocr));
    if (result.state !== 'done' && result.transient) throw new Error(result.reason);
    return { ...result, ...given };
  }

  /** A mail still gets its headers and attachments from the built-in reader. */
  private async byPlugin(extractor: string, row: ItemRow, caller: Caller): Promise<Extraction> {
    const source = { path: this.datastore.blobs.pathOf(row.sha256!), name: row.name, mimeType: row.mimeType! };
    await this.twins.exclude(row.sha256!);
    const result = await this.outside.read(extractor, source, row.size!, caller);
    if (result.state !== 'done' || row.type !== 'mail') return result;
    const parsed = await this.builtIn('extract-text', row, false);
    return { ...result, mail: parsed.state === 'done' ? parsed.mail : undefined };
  }
}
