import { Module } from '@nestjs/common';
import { Problem } from '#libs/platform';

export { DEFINITION, DEFINITION_FAULT, type Definition, type DefinitionFault } from './definition/shape.js';
export const RUN_STATES = ['running', 'ended', 'failed', 'cancelled'] as const;
export const TASK_STATES = ['open', 'completed', 'cancelled'] as const;
// prettier-ignore
export const HISTORY_KINDS = [
  'started', 'moved', 'assigned', 'claimed', 'released', 'overdue', 'completed', 'failed', 'retried', 'cancelled', 'ended',
] as const;

// The routes come first, so that the web interface can be written against them. The engine replaces what follows.
export type Form = object;
export type Run = object;
export type RunSummary = object;
export type HistoryEntry = object;
export type Startable = object;
export type Task = object;
export type TaskDetail = object;
export type Workflow = object;
export type WorkflowSummary = object;
const absent: <T = never>(...given: unknown[]) => Promise<T> = () =>
  Promise.reject(new Problem('busy', 'The workflow engine is not there yet.'));
export class Inbox {
  list = absent<never>;
  get = absent<never>;
}
export class Tasks {
  claim = absent<never>;
  release = absent<never>;
  reassign = absent<never>;
  upload = absent<never>;
  complete = absent<never>;
}
export class Runs {
  list = absent<never>;
  get = absent<never>;
  history = absent<never>;
  diagram = absent<never>;
}
export class RunControl {
  retry = absent<never>;
  cancel = absent<never>;
}
export class Starts {
  offered = absent<never>;
  form = absent<never>;
  upload = absent<never>;
  start = absent<never>;
}
export class Workflows {
  list = absent<never>;
  deploy = absent<never>;
  check = absent<never>;
  preview = absent<never>;
  get = absent<never>;
  retire = absent<never>;
  versions = absent<never>;
}
const services = [Inbox, RunControl, Runs, Starts, Tasks, Workflows];

@Module({ providers: services, exports: services })
export class WorkflowModule {}
