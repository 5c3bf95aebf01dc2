import { Injectable } from '@nestjs/common';
import { Journal } from '#libs/journal';
import { Outbox } from '#libs/notices';
import { ADMIN_ROLE, errorMessage, log, NodeIdentity } from '#libs/platform';
import { mendedName } from '#libs/repository';
import { CronJobs } from '#libs/scheduler';
import { Toolkits } from '#libs/toolkit';

const ADMIN = { name: 'admin', roles: [ADMIN_ROLE] };
const FOLDER = 'Cron reports';

/** Tells the administrators that a cron plugin or script has failed. */
@Injectable()
export class CronFailures {
  constructor(
    private readonly cron: CronJobs,
    private readonly journal: Journal,
    private readonly node: NodeIdentity,
    private readonly outbox: Outbox,
    private readonly toolkits: Toolkits,
  ) {}

  /** Never throws. A job that fails as it did the time before is not reported again, however often it runs. */
  async report(job: string, error: unknown): Promise<void> {
    try {
      const previous = (await this.cron.runs(job, { limit: 3 })).items.find(({ finishedAt }) => finishedAt);
      if (previous?.outcome === 'failure' && previous.message === errorMessage(error)) return;
      const now = new Date().toISOString();
      const trace = error instanceof Error && error.cause instanceof Error ? error.cause.stack : undefined;
      const text = `The cron job ${job} failed on ${this.node.name} at ${now}.\n\n${errorMessage(error)}\n\n${trace ?? ''}\n`;
      const { repository } = this.toolkits.for({ actor: ADMIN }, job);
      const to = (await repository.users(ADMIN_ROLE)).map(({ name }) => name);
      const mail = { to, subject: `The cron job ${job} failed`, text };
      await this.journal.write(ADMIN, (transaction) => Promise.resolve(this.outbox.queue(transaction, mail)));
      await repository.upload(`personal:/${FOLDER}/${mendedName(`${job} ${now.replaceAll(':', '-')}.txt`)}`, text);
    } catch (err) {
      log.warn({ err, job }, 'A failed cron job was not reported');
    }
  }
}
