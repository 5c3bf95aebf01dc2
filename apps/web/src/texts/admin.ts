import { formatNumber } from '../shared/format.js';
import { count } from './plural.js';

const list = new Intl.ListFormat('en-GB');

export const table = {
  time: 'Time',
  node: 'Node',
  details: 'Details',
  actions: 'Actions',
  actionOn: (action: string, subject: string) => `${action}: ${subject}`,
};

export const users = {
  title: 'Users',
  description: 'An account can be deactivated but not deleted, so a name in a history always means one person.',
  create: 'New user',
  edit: (name: string) => `Edit ${name}`,
  find: 'Name or email',
  role: 'Role',
  anyRole: 'Any role',
  none: 'No user matches',
  noneHint: 'Type less, or choose another role.',
  email: 'Email',
  roles: 'Roles',
  rolesHint: 'Choose from the list, or type the name of a new role.',
  state: 'State',
  created: 'Created',
  active: 'Active',
  inactive: 'Deactivated',
  activeHint: 'A deactivated user cannot sign in or use a token.',
  newPassword: 'New password',
  newPasswordHint: 'Leave it empty to keep the present one. A new one signs the user out everywhere.',
};

export const roles = {
  title: 'Roles',
  description: 'Folders and documents can be shared with a role. Edit a user to give them one.',
  create: 'New role',
  members: 'Members',
  memberCount: (members: number) => count(members, 'user', 'users'),
  builtIn: 'Built in',
  deleteTitle: (name: string) => `Delete the role ${name}?`,
  deleteWarning: (members: number) =>
    members === 0 ? 'Nobody has this role.' : `${count(members, 'user', 'users')} will lose the access that it gives.`,
};

export const cluster = {
  title: 'Cluster',
  summary: (up: number, all: number, master: string | null, head: number) =>
    `${up} of ${count(all, 'node', 'nodes')} up. ` +
    (master ? `The master is ${master}. ` : 'There is no master: a node should take over within 10 seconds. ') +
    `The log is at change ${formatNumber(head)}.`,
  stale: 'What you see here is out of date',
  proxy: 'Proxy statistics',
  nodes: 'Nodes',
  master: 'Master',
  preferred: 'Preferred master',
  up: 'Up',
  down: 'Down',
  notReady: 'Not ready',
  downHint: 'Start it again, and it catches up by itself. A node that stays away leaves this list after a day.',
  lag: 'Lag',
  unknown: 'Unknown',
  behind: (lag: number) => (lag === 0 ? 'Up to date' : `${count(lag, 'change', 'changes')} behind`),
  chart: (peak: number) => `Lag in the last two minutes: at most ${count(peak, 'change', 'changes')}`,
  emptyChart: 'Lag in the last two minutes: unknown',
  chartSpan: 'Lag, last 2 minutes',
  peak: (peak: number) => `Peak ${formatNumber(peak)}`,
  items: 'Items in the index',
  source: 'Index came from',
  sources: { disk: 'Its own disk', snapshot: 'A snapshot', database: 'The database' },
  digest: 'Digest',
  started: 'Started',
  lastSeen: 'Last seen',
  reindex: 'Re-index',
  reindexAll: 'Re-index all',
  reindexTitle: (node?: string) => `Re-index ${node ?? 'all nodes'}?`,
  reindexWarning:
    'A new index is built from the database. The old one answers searches meanwhile, so a node needs memory for both.',
  reindexAsked: 'Re-indexing has been requested.',
  rebuilding: (done: number, total: number) => `Indexing: ${formatNumber(done)} of ${count(total, 'item', 'items')}`,
};

export const services = {
  names: { database: 'Database', broker: 'Broker', redis: 'Redis', datastore: 'Datastore' },
  connected: 'Connected',
  unreachable: 'Unreachable',
  unknown: 'Unknown',
  unused: 'Not used',
  cutOff: (nodes: string[]) => `From ${list.format(nodes)}.`,
  effects: {
    database: 'Nothing can be read or saved. Check PostgreSQL; the nodes reconnect by themselves.',
    broker: 'Searches stay fresh, because nodes read the log instead. Check RabbitMQ.',
    redis: 'Signing in still works, a little more slowly. Check Redis.',
    datastore: 'Such a node takes no uploads. Check the mounts of its shared folders.',
  },
};

export const digests = {
  title: 'Index digests',
  compare: 'Compare again',
  waiting: 'Comparing',
  waitingFor: (nodes: string[]) =>
    nodes.length === 0
      ? 'No node has an index yet.'
      : `Waiting for ${list.format(nodes)}. If a node has only just started, compare again.`,
  notCompared: 'Not compared',
  alone: 'One node',
  aloneDetail: 'There is no other index to compare this one with.',
  agree: 'Agree',
  agreeDetail: (asOf: number) => `All nodes that are ready held the same index at change ${formatNumber(asOf)}.`,
  differ: 'Differ',
  differDetail: (asOf: number, camps: string[][]) =>
    `At change ${formatNumber(asOf)}: ${camps.map((camp) => list.format(camp)).join(' against ')}. ` +
    'Re-index the nodes that stand out, then compare again.',
};

export const advisories = {
  title: 'Advisories',
  event: 'Event',
  kinds: {
    'node-joined': 'Joined',
    'node-left': 'Left',
    'master-elected': 'Became master',
    'message-dead-lettered': 'Gave up on a message',
  },
  none: 'No advisories',
  noneHint: 'Nodes that join, leave or become master appear here while the setting cluster.advisories is on.',
};

export const deadLetters = {
  title: 'Dead letters',
  reason: 'Reason',
  message: 'Message',
  about: (topic: string, size: string, deliveries: number) =>
    `${topic}, ${size}, ${count(deliveries, 'delivery', 'deliveries')}`,
  oldest: (shown: number, total: number) => `The oldest ${shown} of ${formatNumber(total)}.`,
  none: 'No dead letters',
  noneHint: 'A message that a node cannot read would appear here. There is nothing to do.',
  discard: 'Discard all',
  discardTitle: 'Discard all dead letters?',
  discardWarning: 'They are kept only to help find a fault. No change is lost: the log has them all.',
};

export const cron = {
  title: 'Cron jobs',
  description: 'The master runs these. Open a job to see its history.',
  all: 'All cron jobs',
  job: 'Job',
  schedule: 'Schedule',
  scheduleHint:
    'Second, minute, hour, day of month, month and day of week, in the time zone of the setting cron.timezone. ' +
    '“0 30 2 * * *” is every day at 02:30.',
  enabled: 'Run on this schedule',
  next: (time: string) => `Next: ${time}`,
  off: 'Not scheduled',
  edit: (name: string) => `Edit ${name}`,
  lastRun: 'Last run',
  runNow: 'Run now',
  runAsked: (name: string) => `The master will run ${name}.`,
  history: 'History',
  outcome: 'Outcome',
  states: {
    success: 'Succeeded',
    failure: 'Failed',
    interrupted: 'Interrupted',
    running: 'Running',
    waiting: 'Waiting',
  },
  duration: 'Duration',
  seconds: (seconds: number) => `${formatNumber(Number(seconds.toFixed(2)))} s`,
  requestedBy: (name: string) => `Requested by ${name}`,
  noRuns: 'Not run yet',
  noRunsHint: 'Wait for its schedule, or choose “Run now”.',
};

export const settings = {
  title: 'Settings',
  description: 'A change takes effect on all nodes without a restart.',
  groups: {
    storage: 'Storage',
    extraction: 'Text extraction',
    mail: 'Mail',
    signIn: 'Signing in',
    cluster: 'Cluster and cron',
    replication: 'Replication',
    other: 'Other settings',
  },
  reset: 'Reset',
  secretSet: 'Set, and never shown. Type to replace it.',
  secretUnset: 'Not set.',
  unsaved: (changes: number) => count(changes, 'unsaved change', 'unsaved changes'),
};

export const propertyGroups = {
  title: 'Property groups',
  description: 'Sets of fields that users can fill in for a document or folder.',
  none: 'No property groups yet',
  noneHint: 'Choose “Edit XML” to write some, or upload the PropertyGroups.xml of an OpenKM installation.',
  field: 'Field',
  kind: 'Kind',
  rules: 'Rules',
  readOnly: 'read-only',
  hidden: 'Hidden',
  download: 'Download',
  upload: 'Upload',
  replace: 'Replace',
  replaceTitle: 'Replace all property groups?',
  replaceWarning: (file: string) =>
    `The groups in ${file} take the place of the present ones. Items keep their values.`,
  edit: 'Edit XML',
  editTitle: 'Edit the property groups',
  xml: 'XML',
  cursorAt: (line: number) => `The cursor is in line ${line}.`,
  unknownEncoding: 'This browser cannot read the encoding of the definitions. Download them, and upload them as UTF-8.',
  showExample: 'An example',
  example: `<property-groups>
  <property-group label="Contract" name="okg:contract">
    <input label="Ends" name="okp:contract.ends" type="date">
      <validator type="req"/>
    </input>
    <select label="Kind" name="okp:contract.kind">
      <option label="Lease" value="lease"/>
      <option label="Service" value="service"/>
    </select>
    <checkbox label="Signed" name="okp:contract.signed"/>
  </property-group>
</property-groups>`,
};

export const extraction = {
  title: 'Extraction',
  description: 'Documents whose text has not been read. They can still be found by name and metadata.',
  all: 'All',
  states: { pending: 'Waiting', failed: 'Failed', encrypted: 'Encrypted', unsupported: 'Unsupported', done: 'Done' },
  withTotal: (state: string, total?: number) => (total === undefined ? state : `${state} (${formatNumber(total)})`),
  document: 'Document',
  elsewhere: (path: string, space: string, owner: string | null) => `${path} (${space}${owner ? `, ${owner}` : ''})`,
  state: 'State',
  reason: 'Reason',
  size: 'Size',
  modified: 'Modified',
  retry: 'Retry',
  retryAll: { failed: 'Retry all failed', encrypted: 'Retry all encrypted', unsupported: 'Retry all unsupported' },
  queued: (documents: number) => `${count(documents, 'document', 'documents')} will be read again.`,
  none: 'Nothing here',
  noneHint: 'The text of every document has been read. There is nothing to do.',
  noneInState: 'No document is in this state. Choose “All” to see the others.',
};

export const audit = {
  title: 'Audit trail',
  description: 'Who changed what, the newest first. Reading is not recorded.',
  actor: 'User',
  action: 'Action',
  subject: 'Subject',
  item: 'Item',
  itemHint: 'Its link or id',
  notAnItem: 'Paste the link of a document or folder, or its id.',
  apply: 'Filter',
  clear: 'Clear',
  none: 'No entry matches',
  noneHint: 'A user and an action must be written in full, such as “admin” and “item.created”.',
};
