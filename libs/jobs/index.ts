import { Module } from '@nestjs/common';
import { Jobs } from './jobs.js';

export type { JobContext } from './jobs.js';
export { Jobs };

@Module({ providers: [Jobs], exports: [Jobs] })
export class JobsModule {}
