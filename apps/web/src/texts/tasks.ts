// Tasks, runs and the lists of workflows. The designer's words are in workflows.ts.
import type { Schemas } from '../api/client.js';
import { count } from './plural.js';

const NAMES_SHOWN = 3;

export const leaving = {
  title: 'Leave this page?',
  stay: 'Stay',
  discard: 'Discard and leave',
};

export const inbox = {
  title: 'Tasks',
  all: 'Everyone’s tasks',
  groups: { own: 'Yours', pooled: 'To claim', others: 'Of others' },
  none: 'Nothing to do',
  noneHint: 'Tasks that a workflow gives to you, or to a pool that you are in, appear here.',
};

export const task = {
  task: 'Task',
  item: 'Item',
  workflow: 'Workflow',
  initiator: 'Started by',
  holder: 'Assigned to',
  received: 'Received',
  due: 'Due',
  overdue: 'Overdue',
  unassigned: 'Nobody',
  pooled: (pool: string[]) =>
    `Pool of ${pool.length > NAMES_SHOWN ? count(pool.length, 'user', 'users') : pool.join(', ')}`,
  claim: 'Claim',
  release: 'Release',
  reassign: 'Reassign',
  reassignTitle: (name: string) => `Reassign “${name}”`,
  reassignHint: 'One user gets the task, several make a pool, and none leaves it unassigned.',
  users: 'Users',
  complete: 'Complete',
  completed: (name: string) => `“${name}” is done.`,
  completedBy: (user: string | null, time: string) => `Completed on ${time}${user ? ` by ${user}` : ''}.`,
  cancelled: 'This task was cancelled.',
  heldBy: (user: string) => `This task is with ${user}.`,
  claimFirst: 'Claim this task to work on it. It then leaves the others’ lists.',
  notYours: 'This task is not assigned to you.',
  notSent: 'What you entered in the form has not been sent.',
  emptyFolder: 'There is nothing in it.',
};

export const form = {
  chooseFile: 'Choose a file',
  removeFile: (label: string) => `Remove the file of ${label}`,
  newVersion: 'It becomes a new version of the document.',
  sending: 'Sending the file',
  noDocuments: 'There is no document here that you can read.',
};

export const start = {
  startOne: 'Start a workflow',
  start: 'Start',
  title: (name: string) => `Start “${name}”`,
  started: (name: string) => `“${name}” has started.`,
  noRuns: 'No workflow has run on this',
  noRunsHint: 'Those that you start appear here, with the step that they are at.',
  noneOffered: 'There is none that you can start here. Administrators draw them in the designer.',
};

const EVENTS: Record<Schemas['RunHistoryEntry']['kind'], string> = {
  started: 'Started',
  moved: 'Moved on',
  assigned: 'Assigned',
  claimed: 'Claimed',
  released: 'Released',
  overdue: 'Overdue',
  completed: 'Completed',
  failed: 'Failed',
  retried: 'Retried',
  cancelled: 'Cancelled',
  ended: 'Ended',
};

export const run = {
  state: 'State',
  states: { running: 'Running', ended: 'Ended', failed: 'Failed', cancelled: 'Cancelled' },
  versionTitle: 'Version',
  version: (version: number) => `Version ${version}`,
  at: 'At',
  isAt: (steps: string[]) => `At ${steps.join(', ')}`,
  isHere: 'The run is here.',
  passed: (times: number) => (times === 1 ? 'Passed.' : `Passed ${times} times.`),
  started: 'Started',
  ended: 'Ended',
  by: (time: string, user: string) => `${time}, by ${user}`,
  parent: 'Part of',
  openParent: 'The run that started it',
  children: 'Runs that it started',
  openTasks: 'Open tasks',
  variables: 'Variables',
  history: 'History',
  moved: (from: string, to: string, name?: string) => `${from} → ${to}${name ? ` (${name})` : ''}`,
  event: (kind: keyof typeof EVENTS, step: string | null, detail: string | null) =>
    `${EVENTS[kind]}${step ? `: ${step}` : ''}${detail ? ` (${detail})` : ''}`,
  failure: ({ step, line, message }: NonNullable<Schemas['RunSummary']['error']>) =>
    `Stopped at “${step}”${line ? `, line ${line}` : ''}: ${message}`,
  subject: (workflow: string, item?: string) => (item ? `${workflow} on ${item}` : workflow),
  retry: 'Retry',
  retryTitle: (subject: string) => `Retry ${subject}`,
  newVariables: 'Variables to set first',
  newVariablesHint: 'Optional. A JSON object, such as {"amount": "120"}.',
  badVariables: 'The variables are not valid JSON. Write them as in {"amount": "120"}.',
  newUsersHint: 'Optional. If the assign script of a task failed, they get the task instead.',
  cancel: 'Cancel run',
  cancelTitle: (subject: string) => `Cancel ${subject}`,
  cancelWarning: 'Its open tasks and the runs that it started are cancelled too. What it has changed stays changed.',
};

export const runs = {
  title: 'Runs',
  description: 'Open a run to see where it is, and to reassign its tasks.',
  all: 'All',
  allWorkflows: 'All workflows',
  none: 'No runs',
  noneHint: 'A run starts from an item’s page, the API or an automation rule.',
};

export const workflows = {
  title: 'Workflows',
  description: 'A run stays on the version that it started with. A retired workflow starts no new runs.',
  new: 'New workflow',
  deployed: 'Deployed',
  versions: 'Versions',
  versionsOf: (name: string) => `Versions of ${name}`,
  retired: 'Retired',
  retire: 'Retire',
  bringBack: 'Bring back',
  none: 'No workflows yet',
  noneHint: 'Choose “New workflow” to draw one, or to import one from a file.',
};
