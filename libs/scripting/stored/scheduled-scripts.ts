import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Journal, type Transaction } from '#libs/journal';
import { SYSTEM, type Actor } from '#libs/platform';
import { CronFailures, storableMessage } from '#libs/plugins';
import { CronJobs, type CronTask } from '#libs/scheduler';
import { RuntimeSettings } from '#libs/settings';
import { codeOf } from '../compile.js';
import { Scripts } from '../scripts.js';
import { StatedUsers } from '../stated-users.js';
import { Shelf, type SaveOptions, type Stored } from './shelf.js';

interface Fields {
  description: string;
  source: string;
  user: string;
}

/** These belong to its cron job, where they can be changed as well. */
interface Timing {
  schedule: string;
  enabled: boolean;
}

export type ScheduledScript = Fields & Timing & { job: string };

const SUBJECT = 'scheduled-scripts';
const jobOf = (name: string): string => `script.${name}`;

/** Scripts that are cron jobs. */
@Injectable()
export class ScheduledScripts extends Shelf<Fields & Pick<Timing, 'schedule'>> {
  constructor(
    private readonly cron: CronJobs,
    private readonly failures: CronFailures,
    private readonly runtimeSettings: RuntimeSettings,
    private readonly scripts: Scripts,
    private readonly users: StatedUsers,
    database: Database,
    journal: Journal,
  ) {
    super('scheduled-script', database, journal);
    runtimeSettings.follow(SUBJECT, async () => {
      const tasks = (await super.list()).map((script) => this.taskOf(script));
      await cron.replaceGroup(SUBJECT, tasks);
    });
  }

  override async list(): Promise<Stored<ScheduledScript>[]> {
    return Promise.all((await super.list()).map((script) => this.withTiming(script)));
  }

  override async get(name: string): Promise<Stored<ScheduledScript>> {
    return this.withTiming(await super.get(name));
  }

  async save(actor: Actor, name: string, { enabled, ...fields }: Fields & Timing, options: SaveOptions): Promise<void> {
    codeOf(name, fields.source);
    const { name: user } = await this.users.actorFor(fields.user, actor);
    await this.store(actor, name, options, async (_before, transaction) => {
      await this.cron.setTiming(transaction, jobOf(name), { schedule: fields.schedule, enabled });
      await this.runtimeSettings.advance(transaction, SUBJECT);
      return { fields: { ...fields, user } };
    });
  }

  protected override async removed(transaction: Transaction, name: string): Promise<void> {
    await this.cron.forget(transaction, jobOf(name));
    await this.runtimeSettings.advance(transaction, SUBJECT);
  }

  private async withTiming(script: Stored<Fields & Pick<Timing, 'schedule'>>): Promise<Stored<ScheduledScript>> {
    const job = jobOf(script.name);
    return { ...script, job, enabled: false, ...(await this.cron.timingOf(job)) };
  }

  private taskOf({ name, description, schedule, source, user }: Stored<Fields & Pick<Timing, 'schedule'>>): CronTask {
    const run: CronTask['run'] = async ({ scheduledFor, signal }) => {
      try {
        const caller = { actor: await this.users.actorFor(user, SYSTEM) };
        const globals = { scheduledFor: scheduledFor.toISOString() };
        const { result = 'Done.' } = await this.scripts.run({
          name,
          source,
          caller,
          globals,
          signal,
          background: true,
        });
        return storableMessage(typeof result === 'string' ? result : JSON.stringify(result));
      } catch (error) {
        if (!signal.aborted) await this.failures.report(jobOf(name), error);
        throw error;
      }
    };
    return { name: jobOf(name), description: description || `Runs the script ${name}.`, schedule, run };
  }
}
