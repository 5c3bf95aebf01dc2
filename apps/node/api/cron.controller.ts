import { Body, Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { pageOfList, type Actor, type Page } from '#libs/platform';
import { CronJobs, type CronJob, type CronRun } from '#libs/scheduler';
import { RuntimeSettings } from '#libs/settings';
import { Caller, Endpoint } from '../http/endpoint.js';
import { pageOf, paging, timestamp, type Paging } from './shapes.js';

const run = z
  .object({
    ...{ id: z.int(), scheduledFor: timestamp, requestedBy: z.string().nullable(), node: z.string().nullable() },
    ...{ startedAt: timestamp.nullable(), finishedAt: timestamp.nullable(), message: z.string().nullable() },
    outcome: z.enum(['success', 'failure', 'interrupted']).nullable(),
  })
  .meta({ id: 'CronRun' });
const job = z
  .object({
    name: z.string(),
    description: z.string(),
    schedule: z.string(),
    enabled: z.boolean(),
    nextRunAt: timestamp.nullable(),
    lastRun: run.nullable(),
  })
  .meta({ id: 'CronJob' });
const changes = z.strictObject({ schedule: z.string().max(200), enabled: z.boolean() }).partial();

@ApiTags('Cron')
@Controller('cron/jobs')
export class CronController {
  constructor(
    private readonly jobs: CronJobs,
    private readonly runtimeSettings: RuntimeSettings,
  ) {}

  @Endpoint('GET /', { access: 'admin', summary: 'List cron jobs', returns: pageOf(job) })
  async list(@Query({ schema: paging }) query: Paging): Promise<Page<CronJob>> {
    // Jobs come and go with plugins and scripts, through any node.
    await this.runtimeSettings.refresh();
    return pageOfList(await this.jobs.list(), query);
  }

  @Endpoint('PATCH :name', { access: 'admin', summary: "Change a job's schedule, or turn it on or off", returns: job })
  change(
    @Caller() actor: Actor,
    @Param('name') name: string,
    @Body({ schema: changes }) body: z.infer<typeof changes>,
  ): Promise<CronJob> {
    return this.jobs.change(actor, name, body);
  }

  @Endpoint('GET :name/runs', { access: 'admin', summary: "A job's runs, the newest first", returns: pageOf(run) })
  async runs(@Param('name') name: string, @Query({ schema: paging }) query: Paging): Promise<Page<CronRun>> {
    await this.runtimeSettings.refresh();
    return this.jobs.runs(name, query);
  }

  @Endpoint('POST :name/runs', { access: 'admin', summary: 'Have the master run a job now', returns: run, status: 202 })
  runNow(@Caller() actor: Actor, @Param('name') name: string): Promise<CronRun> {
    return this.jobs.runNow(actor, name);
  }
}
