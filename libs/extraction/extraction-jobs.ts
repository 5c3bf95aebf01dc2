import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Jobs } from '#libs/jobs';
import { errorMessage, nameKey, Problem, Settings } from '#libs/platform';
import { ContentIntake, ItemWriter, locate, numbered, recordVersions } from '#libs/repository';
import { RepositoryHooks, type ItemTransaction, type Located } from '#libs/repository';
import { RuntimeSettings } from '#libs/settings';
import { Examiner, PASSES, type Pass, type Task } from './examiner.js';
import type { Attachment, Findings } from './findings.js';

/** The same bytes share a queue, so the second job finds the first's result. Few queues, since a fetch locks them all. */
const queued = (pass: Pass, task: Task): object => ({ ...task, queue: `${pass} ${task.sha256.slice(0, 2)}` });

const isFor = (item: Located | undefined, { sha256 }: Task): item is Located =>
  item?.row.sha256 === sha256 && item.row.extractionState === 'pending';

/** Extracts text in two passes with workers of their own, so that a queue of scans holds up no other file. */
@Injectable()
export class ExtractionJobs {
  constructor(
    private readonly database: Database,
    private readonly examiner: Examiner,
    private readonly intake: ContentIntake,
    private readonly runtimeSettings: RuntimeSettings,
    private readonly writer: ItemWriter,
    hooks: RepositoryHooks,
    jobs: Jobs,
    settings: Settings,
  ) {
    hooks.after('extract-text', ({ action, actor, awaitsText, item: { id, row } }) => {
      if (!awaitsText) return [];
      const task = { id, sha256: row.sha256!, anew: action === 'extraction.retried', once: randomUUID() };
      return [queued('extract-text', { ...task, actor: { ...actor, writeKey: undefined } })];
    });
    for (const pass of Object.keys(PASSES) as Pass[]) {
      jobs.handle<Task>(pass, (task, { lastAttempt }) => this.run(pass, task, lastAttempt), {
        name: pass,
        concurrency: settings.get(PASSES[pass]),
      });
    }
  }

  /** Extractions under way fail, and are tried again on another node. */
  stop(): Promise<void> {
    return this.examiner.stop();
  }

  private async run(pass: Pass, task: Task, lastAttempt: boolean): Promise<void> {
    const item = await locate(this.database, task.id);
    if (!isFor(item, task)) return;
    await this.runtimeSettings.refresh();
    try {
      await this.record(task, await this.examiner.examine(pass, item, task));
    } catch (error) {
      if (!lastAttempt && !(error instanceof Problem && error.code === 'content-missing')) throw error;
      const outcome = { extractionState: 'failed', extractionReason: errorMessage(error), textSha256: null } as const;
      await this.record(task, { ...outcome, mimeType: item.row.mimeType! });
    }
  }

  private record(task: Task, { mail, ...findings }: Findings): Promise<void> {
    return this.writer.write(task.actor, async (change) => {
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
