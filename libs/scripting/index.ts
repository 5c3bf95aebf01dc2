import { Module } from '@nestjs/common';
import { IdentityModule } from '#libs/identity';
import { JournalModule } from '#libs/journal';
import { PluginsModule } from '#libs/plugins';
import { SchedulerModule } from '#libs/scheduler';
import { SettingsModule } from '#libs/settings';
import { ToolkitModule } from '#libs/toolkit';
import { ScriptConsole } from './console.js';
import { Connections } from './outside/connections.js';
import { RuleScripts } from './rule-scripts.js';
import { Scripts } from './scripts.js';
import { StatedUsers } from './stated-users.js';
import { DataSources } from './stored/data-sources.js';
import { Hosts } from './stored/hosts.js';
import { Libraries } from './stored/libraries.js';
import { ScheduledScripts } from './stored/scheduled-scripts.js';

export { MAX_SOURCE_LENGTH, syntaxFaultIn } from './compile.js';
export type { ConsoleRun } from './console.js';
export { ScriptError } from './errors.js';
export type { HostFunction } from './execute.js';
export { HEADERS } from './outside/http.js';
export type { ScriptRun } from './scripts.js';
export type { SaveOptions } from './stored/shelf.js';
export { DataSources, Hosts, Libraries, ScheduledScripts, ScriptConsole, Scripts };

const services = [DataSources, Hosts, Libraries, ScheduledScripts, ScriptConsole, Scripts];

@Module({
  imports: [IdentityModule, JournalModule, PluginsModule, SchedulerModule, SettingsModule, ToolkitModule],
  providers: [...services, Connections, RuleScripts, StatedUsers],
  exports: services,
})
export class ScriptingModule {}
