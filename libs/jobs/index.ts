import { Module } from '@nestjs/common';
import { Jobs } from './jobs.js';

export type { JobContext } from './jobs.js';
export { DUMP_JOBS, loadJobs, migrateQueue } from './queue-dump.js';
export { Jobs };

@Module({ providers: [Jobs], exports: [Jobs] })
export class JobsModule {}
