import { Module } from '@nestjs/common';
import { ClusterModule } from '#libs/cluster';
import { JournalModule } from '#libs/journal';
import { NoticesModule } from '#libs/notices';
import { RepositoryModule } from '#libs/repository';
import { SchedulerModule } from '#libs/scheduler';
import { SettingsModule } from '#libs/settings';
import { ToolkitModule } from '#libs/toolkit';
import { PluginAdministration } from './administration.js';
import { CronFailures } from './cron-failures.js';
import { CronPlugins } from './cron-plugins.js';
import { Plugins } from './plugins.js';
import { AccessPolicy } from './policies/access.js';
import { NumberingPolicy } from './policies/numbering.js';
import { Runners } from './runners.js';

export type { PluginState } from './administration.js';
export type { PluginHandle, PluginOfKind } from './handle.js';
export { PARAMETER } from './kinds/automation.js';
export { SEARCH_ACTIONS, SEARCH_FIELDS, STANDARD_COLUMNS } from './kinds/views.js';
export { FILES as PLUGIN_FILES } from './plugins.js';
export { callerOf, storableMessage } from './runners.js';
export { CronFailures, NumberingPolicy, PluginAdministration, Plugins };

const services = [CronFailures, NumberingPolicy, PluginAdministration, Plugins];

@Module({
  imports: [
    ClusterModule,
    JournalModule,
    NoticesModule,
    RepositoryModule,
    SchedulerModule,
    SettingsModule,
    ToolkitModule,
  ],
  providers: [...services, AccessPolicy, CronPlugins, Runners],
  exports: services,
})
export class PluginsModule {}
