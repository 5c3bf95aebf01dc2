import { Module } from '@nestjs/common';
import { AutomationModule } from '#libs/automation';
import { ClusterModule } from '#libs/cluster';
import { DatastoreModule } from '#libs/datastore';
import { IdentityModule } from '#libs/identity';
import { JournalModule } from '#libs/journal';
import { PreviewsModule } from '#libs/previews';
import { RepositoryModule } from '#libs/repository';
import { SchedulerModule } from '#libs/scheduler';
import { SearchModule } from '#libs/search';
import { BuiltInJobs } from './built-in-jobs.js';

export { BuiltInJobs };

@Module({
  imports: [
    AutomationModule,
    ...[ClusterModule, DatastoreModule, IdentityModule, JournalModule],
    ...[PreviewsModule, RepositoryModule, SchedulerModule, SearchModule],
  ],
  providers: [BuiltInJobs],
  exports: [BuiltInJobs],
})
export class MaintenanceModule {}
