import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Datastore } from '#libs/datastore';
import { ExtractionWorkers } from '#libs/extractors';
import { Jobs } from '#libs/jobs';
import { errorMessage, nameKey, Problem, Settings, SYSTEM } from '#libs/platform';
import { ContentIntake, ItemWriter, locate, numbered, recordVersions } from '#libs/repository';
import { RepositoryHooks, type ItemTransaction, type Located } from '#libs/repository';
import { RuntimeSettings } from '#libs/settings';
import { FindingsStore, type Attachment, type Findings } from './findings.js';
import { extractionOptions } from './options.js';
import { Twins } from './twins.js';

type Pass = 'extract-text' | 'recognize-text';

interface Task {
  id: string;
  sha256: string;
  /** Read the bytes even if another item has the same. */
  anew: boolean;
}

/** The same bytes share a queue, so the second job finds the result of the first. */
const queued = (pass: Pass, task: Task): object => ({ ...task, queue: `${pass} ${task.sha256.slice(0, 3)}` });

const isFor = (item: Located | undefined, { sha256 }: Task): item is Located =>
  item?.row.sha256 === sha256 && item.row.extractionState === 'pending';

/** Extracts text in two passes with workers of their own, so that a queue of scans holds up no other file. */
@Injectable()
export class ExtractionJobs {
  private readonly workers = new Map<Pass, ExtractionWorkers>();

  constructor(
    private readonly database: Database,
    private readonly datastore: Datastore,
    private readonly findings: FindingsStore,
    private readonly intake: ContentIntake,
    private readonly runtimeSettings: RuntimeSettings,
    private readonly settings: Settings,
    private readonly twins: Twins,
    private readonly writer: ItemWriter,
    hooks: RepositoryHooks,
    jobs: Jobs,
  ) {
    hooks.after('extract-text', ({ action, awaitsText, item: { id, row } }) =>
      awaitsText ? [queued('extract-text', { id, sha256: row.sha256!, anew: action === 'extraction.retried' })] : [],
    );
    const sizes = { 'extract-text': 'extraction.workers', 'recognize-text': 'extraction.ocr.workers' } as const;
    for (const pass of ['extract-text', 'recognize-text'] as const) {
      const concurrency = settings.get(sizes[pass]);
      this.workers.set(pass, new ExtractionWorkers({ workers: concurrency }));
      jobs.handle<Task>(pass, (task, { lastAttempt }) => this.run(pass, task, lastAttempt), {
        name: pass,
        concurrency,
      });
    }
  }

  /** Extractions under way fail, and are tried again on another node. */
  async stop(): Promise<void> {
    await Promise.all([...this.workers.values()].map((workers) => workers.close()));
  }

  private async run(pass: Pass, task: Task, lastAttempt: boolean): Promise<void> {
    const item = await locate(this.database, task.id);
    if (!isFor(item, task)) return;
    await this.runtimeSettings.refresh();
    try {
      await this.record(task, await this.examine(pass, item, task));
    } catch (error) {
      if (!lastAttempt && !(error instanceof Problem && error.code === 'content-missing')) throw error;
      const outcome = { extractionState: 'failed', extractionReason: errorMessage(error), textSha256: null } as const;
      await this.record(task, { ...outcome, mimeType: item.row.mimeType! });
    }
  }

  private async examine(pass: Pass, item: Located, { sha256, anew }: Task): Promise<Findings> {
    const twin = anew ? undefined : await this.twins.find(sha256, item.row.mimeType!);
    if (twin) return this.findings.fromTwin(twin);

    await this.datastore.check();
    await (await this.datastore.blobs.open(sha256)).close();
    const file = { path: this.datastore.blobs.pathOf(sha256), name: item.row.name };
    const ocr = this.settings.get('extraction.ocr');
    const options = extractionOptions(this.settings, ocr && pass === 'recognize-text');
    const result = await this.workers.get(pass)!.extract(file, options);
    if (result.state !== 'done' && result.transient) throw new Error(result.reason);

    const findings = await this.findings.fromExtraction(item, result);
    if (result.state !== 'done' || !result.needsOcr || options.ocr) return findings;
    // What was read without OCR is searchable while the rest waits.
    if (ocr) return { ...findings, extractionState: 'pending', extractionReason: 'Waiting for OCR.' };
    return {
      ...findings,
      extractionReason: 'Pictures and scanned pages were not read, because extraction.ocr is off.',
    };
  }

  private record(task: Task, { mail, ...findings }: Findings): Promise<void> {
    return this.writer.write(SYSTEM, async (change) => {
      await change.hold(task.id);
      const before = await locate(change.sql, task.id);
      if (!isFor(before, task)) return;
      await this.intake.confirm({ sha256: task.sha256, textSha256: findings.textSha256 });
      const fields = { ...findings, ...(mail && { type: 'mail' as const, mail: mail.headers }) };
      const item = await change.update(before, fields, { action: 'extraction.recorded', derived: true });
      if (mail && !before.row.mail) await this.attach(change, item, mail.attachments);
      if (findings.extractionState === 'pending') change.enqueue('recognize-text', queued('recognize-text', task));
    });
  }

  private async attach(change: ItemTransaction, mail: Located, attachments: Attachment[]): Promise<void> {
    const taken = new Set<string>();
    const author = { createdBy: mail.row.modifiedBy, modifiedBy: mail.row.modifiedBy };
    const drafts: Located[] = [];
    for (const attachment of attachments) {
      await this.intake.confirm(attachment);
      let { name } = attachment;
      for (let number = 1; taken.has(nameKey(name)); number++) name = numbered(attachment.name, number);
      taken.add(nameKey(name));
      drafts.push(change.draft(mail, { ...attachment, ...author, name, version: change.firstVersion }));
    }
    await change.insert(drafts, { action: 'item.created', derived: true });
    await recordVersions(change, drafts);
  }
}
