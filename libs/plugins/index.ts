import { Module } from '@nestjs/common';
import { ClusterModule } from '#libs/cluster';
import { JournalModule } from '#libs/journal';
import { RepositoryModule } from '#libs/repository';
import { SettingsModule } from '#libs/settings';
import { ToolkitModule } from '#libs/toolkit';
import { PluginAdministration } from './administration.js';
import { Plugins } from './plugins.js';
import { Runners } from './runners.js';

export type { PluginState } from './administration.js';
export { PluginFailed } from './errors.js';
export type { PluginHandle, PluginOfKind } from './handle.js';
export { PARAMETER } from './kinds/automation.js';
export { SEARCH_ACTIONS, SEARCH_FIELDS, STANDARD_COLUMNS } from './kinds/views.js';
export { callerOf, storableMessage } from './runners.js';
export { PluginAdministration, Plugins };

const services = [PluginAdministration, Plugins];

@Module({
  imports: [ClusterModule, JournalModule, RepositoryModule, SettingsModule, ToolkitModule],
  providers: [...services, Runners],
  exports: services,
})
export class PluginsModule {}
