import { Module } from '@nestjs/common';
import { DatastoreModule } from '#libs/datastore';
import { JobsModule } from '#libs/jobs';
import { RepositoryModule } from '#libs/repository';
import { SettingsModule } from '#libs/settings';
import { ContentDescriber } from './content-describer.js';
import { ExtractionJobs } from './extraction-jobs.js';
import { ExtractionQueue } from './extraction-queue.js';
import { FindingsStore } from './findings.js';
import { Twins } from './twins.js';

export { extractionOptions } from './options.js';
export { ExtractionJobs, ExtractionQueue };

@Module({
  imports: [DatastoreModule, JobsModule, RepositoryModule, SettingsModule],
  providers: [ContentDescriber, ExtractionJobs, ExtractionQueue, FindingsStore, Twins],
  exports: [ExtractionJobs, ExtractionQueue],
})
export class ExtractionModule {}
