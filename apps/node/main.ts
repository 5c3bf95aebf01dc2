import 'reflect-metadata';
import { refuseUnfinishedRestore } from '#libs/datastore';
import { loadSettings, log, Settings, StartupError } from '#libs/platform';
import { startNode, type RunningNode } from './lifecycle.js';

/** EX_CONFIG: tells a supervisor that starting again will not help. */
const REFUSED = 78;

let node: RunningNode | undefined;
let stopping = false;

function stop(): void {
  if (stopping) return;
  stopping = true;
  (node?.stop() ?? Promise.resolve()).then(() => process.exit(0), fail);
}

function fail(err: unknown): never {
  if (err instanceof StartupError) console.error(`Chancery cannot start: ${err.message}`);
  else log.error({ err }, 'The node failed');
  process.exit(err instanceof StartupError ? REFUSED : 1);
}

// `disconnect` means that the launcher is gone.
for (const event of ['SIGTERM', 'SIGINT', 'disconnect']) process.on(event, stop);
process.on('uncaughtException', fail);
process.on('unhandledRejection', (err) => log.error({ err }, 'A failure went unhandled'));

try {
  const settings = new Settings(loadSettings());
  refuseUnfinishedRestore(settings);
  node = await startNode(settings);
} catch (error) {
  fail(error);
}
