import { Module } from '@nestjs/common';
import { ClusterModule } from '#libs/cluster';
import { JournalModule } from '#libs/journal';
import { SettingsModule } from '#libs/settings';
import { CronJobs } from './cron-jobs.js';
import { CronRunner } from './cron-runner.js';

export type { CronJob, CronRun, CronTask } from './cron-jobs.js';
export { isSchedule } from './schedule.js';
export { CronJobs, CronRunner };

const services = [CronJobs, CronRunner];

@Module({ imports: [ClusterModule, JournalModule, SettingsModule], providers: services, exports: services })
export class SchedulerModule {}
