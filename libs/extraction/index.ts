import { Module } from '@nestjs/common';
import { AutomationModule } from '#libs/automation';
import { DatastoreModule } from '#libs/datastore';
import { JobsModule } from '#libs/jobs';
import { PluginsModule } from '#libs/plugins';
import { RepositoryModule } from '#libs/repository';
import { SettingsModule } from '#libs/settings';
import { ContentDescriber } from './content-describer.js';
import { Examiner } from './examiner.js';
import { ExtractionEvents } from './extraction-events.js';
import { ExtractionJobs } from './extraction-jobs.js';
import { ExtractionQueue } from './extraction-queue.js';
import { FindingsStore } from './findings.js';
import { OutsideExtractors } from './outside-extractors.js';
import { Twins } from './twins.js';

export { extractionOptions } from './options.js';
export { ExtractionJobs, ExtractionQueue };

@Module({
  imports: [AutomationModule, DatastoreModule, JobsModule, PluginsModule, RepositoryModule, SettingsModule],
  providers: [
    ...[ContentDescriber, Examiner, ExtractionEvents, ExtractionJobs, ExtractionQueue],
    ...[FindingsStore, OutsideExtractors, Twins],
  ],
  exports: [ExtractionJobs, ExtractionQueue],
})
export class ExtractionModule {}
