import { Module } from '@nestjs/common';
import { ClusterModule } from '#libs/cluster';
import { DatastoreModule } from '#libs/datastore';
import { JournalModule } from '#libs/journal';
import { MetadataModule } from '#libs/metadata';
import { RepositoryModule } from '#libs/repository';
import { SchedulerModule } from '#libs/scheduler';
import { SettingsModule } from '#libs/settings';
import { EventFeed } from './source/event-feed.js';
import { MonitoredFolder } from './source/monitored-folder.js';
import { Comparison } from './target/comparison.js';
import { Replicator } from './target/replicator.js';
import { RunLock } from './target/run-lock.js';
import { ReplicationSchedule } from './target/schedule.js';
import { SetUp } from './target/set-up.js';
import { ReplicationStatus } from './target/status.js';

export { eventPageShape, markShape, MAX_PAGE_EVENTS, MAX_WAIT_SECONDS, sha256Shape, sourceShape } from './protocol.js';
export type { EventPage, ListingLine, SourceDescription } from './protocol.js';
export type { Compared } from './target/comparison.js';
export { EVENT_STATES } from './target/events.js';
export type { ConnectionTest } from './target/set-up.js';
export type { EventRecord, Summary } from './target/status.js';
export { Comparison, EventFeed, MonitoredFolder, ReplicationSchedule, ReplicationStatus, Replicator, SetUp };

const services = [Comparison, EventFeed, MonitoredFolder, ReplicationSchedule, ReplicationStatus, Replicator, SetUp];

@Module({
  imports: [
    ClusterModule,
    DatastoreModule,
    JournalModule,
    MetadataModule,
    RepositoryModule,
    SchedulerModule,
    SettingsModule,
  ],
  providers: [...services, RunLock],
  exports: services,
})
export class ReplicationModule {}
