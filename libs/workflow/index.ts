import { Module } from '@nestjs/common';
import { AutomationModule } from '#libs/automation';
import { ClusterModule } from '#libs/cluster';
import { FormPluginsModule } from '#libs/form-plugins';
import { IdentityModule } from '#libs/identity';
import { JobsModule } from '#libs/jobs';
import { JournalModule } from '#libs/journal';
import { NoticesModule } from '#libs/notices';
import { Plugins, PluginsModule } from '#libs/plugins';
import { RepositoryModule } from '#libs/repository';
import { ScriptingModule } from '#libs/scripting';
import { SettingsModule } from '#libs/settings';
import { ToolkitModule } from '#libs/toolkit';
import { Versions } from './definition/versions.js';
import { Workflows } from './definition/workflows.js';
import { Advancer } from './engine/advancer.js';
import { WorkflowClock } from './engine/clock.js';
import { Letters } from './engine/letters.js';
import { RunWriter } from './engine/run-writer.js';
import { ScriptCalls } from './engine/script-calls.js';
import { StepScripts } from './engine/step-scripts.js';
import { StepWork } from './engine/step-work.js';
import { Forms } from './forms/forms.js';
import { FormUploads } from './forms/uploads.js';
import { RunControl } from './runs/run-control.js';
import { Runs } from './runs/runs.js';
import { startAction } from './runs/start-action.js';
import { Starts } from './runs/starts.js';
import { Assignments } from './tasks/assignments.js';
import { Inbox } from './tasks/inbox.js';
import { TaskChanges } from './tasks/task-changes.js';
import { TaskEvents } from './tasks/task-events.js';
import { Tasks } from './tasks/tasks.js';

export { DEFINITION, DEFINITION_FAULT, type Definition, type DefinitionFault } from './definition/shape.js';
export type { Workflow, WorkflowSummary } from './definition/workflows.js';
export { HISTORY_KINDS, RUN_STATES, TASK_STATES, type HistoryEntry } from './rows.js';
export type { Run, RunSummary } from './runs/runs.js';
export type { Startable } from './runs/starts.js';
export type { Task, TaskDetail } from './tasks/inbox.js';
export { Forms, FormUploads, Inbox, RunControl, Runs, Starts, Tasks, WorkflowClock, Workflows };

const services = [Forms, FormUploads, Inbox, RunControl, Runs, Starts, Tasks, WorkflowClock, Workflows];

@Module({
  imports: [
    ...[AutomationModule, ClusterModule, FormPluginsModule, IdentityModule, JobsModule, JournalModule, NoticesModule],
    ...[PluginsModule, RepositoryModule, ScriptingModule, SettingsModule, ToolkitModule],
  ],
  providers: [
    ...[...services, Advancer, Assignments, Letters, RunWriter, ScriptCalls, StepScripts, StepWork],
    ...[TaskChanges, TaskEvents, Versions],
  ],
  exports: services,
})
export class WorkflowModule {
  constructor(plugins: Plugins, versions: Versions, writer: RunWriter) {
    plugins.register(startAction(versions, writer));
  }
}
