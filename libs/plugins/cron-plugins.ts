import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { SYSTEM } from '#libs/platform';
import type { CronPlugin } from '#libs/plugin-api';
import { CronJobs, type CronTask } from '#libs/scheduler';
import { CronFailures } from './cron-failures.js';
import type { PluginHandle } from './handle.js';
import { Plugins } from './plugins.js';
import { storableMessage } from './runners.js';

const summary = z.string().catch('Done.');

/** Keeps a cron job for each enabled cron plugin. */
@Injectable()
export class CronPlugins {
  constructor(
    private readonly failures: CronFailures,
    cron: CronJobs,
    plugins: Plugins,
  ) {
    plugins.onChange(async () => {
      const tasks = plugins.ofKind('cron').map((plugin) => this.taskOf(plugin));
      for (const name of await cron.replaceGroup('plugins', tasks)) {
        await plugins.named(name)?.failure(new Error('Another cron job has that name.'));
      }
    });
  }

  private taskOf(plugin: PluginHandle<CronPlugin>): CronTask {
    const { name, schedule, description = plugin.label } = plugin.fields;
    const run: CronTask['run'] = async ({ scheduledFor }) => {
      try {
        const input = { scheduledFor: scheduledFor.toISOString() };
        return storableMessage(await plugin.call('run', input, { actor: SYSTEM, background: true, returns: summary }));
      } catch (error) {
        await this.failures.report(name, error);
        throw error;
      }
    };
    return { name, schedule, description, run };
  }
}
