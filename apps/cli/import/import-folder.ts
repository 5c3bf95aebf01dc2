import { errorMessage } from '#libs/platform';
import { Api } from '../client/api.js';
import type { Connection } from '../client/connection.js';
import { hasStatus, Unavailable } from '../client/errors.js';
import { CommandError } from '../command-error.js';
import { counted } from '../terminal.js';
import { Destination, type RemotePath } from './destination.js';
import { Progress } from './progress.js';
import { countFiles, scan } from './scan.js';
import { Transfer } from './transfer.js';

export interface ImportOptions {
  to: string;
  parallel: number;
  /** In seconds. */
  retryFor: number;
  followLinks?: boolean;
}

function parseTarget(to: string): RemotePath {
  const path = to.split('/').filter(Boolean);
  if (path.includes('.') || path.includes('..')) throw new CommandError('--to must not contain "." or "..".');
  return path;
}

async function isServerGone(api: Api): Promise<boolean> {
  return api.get('/items/root').then(
    () => false,
    (error) => error instanceof Unavailable,
  );
}

/** Copies what is in `source` to a folder on the server. Returns whether all of it is there. */
export async function importFolder(connection: Connection, source: string, options: ImportOptions): Promise<boolean> {
  const started = performance.now();
  const path = parseTarget(options.to);
  const impatient = new Api(connection);
  // A wrong address or password is told at once, and costs one sign-in attempt.
  await new Destination(impatient).itemAt(path);

  const destination = new Destination(new Api(connection, options.retryFor * 1000));
  const progress = new Progress();
  const transfer = new Transfer(destination, progress, {
    parallel: options.parallel,
    isFatal: async (error) =>
      hasStatus(error, 401, 429, 507) || (error instanceof Unavailable && (await isServerGone(impatient))),
  });
  const entries = await scan(source, {
    followLinks: options.followLinks,
    leftOut: (label, reason) => transfer.leaveOut(label, reason),
  }).catch((error: unknown) => {
    throw new CommandError(`Cannot read the folder ${source} (${errorMessage(error)}).`);
  });

  const folder = await destination.folderAt(path);
  const children = await destination.children(folder);
  const total = countFiles(entries);
  await progress.during('Importing', total, () => transfer.fill(folder, path, children, entries));
  if (!transfer.stoppedBy) await progress.during('Indexing', transfer.pendingCount, () => transfer.awaitExtraction());

  const { added, updated, unchanged, failed } = transfer.counts;
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  const outcome = `${added} added, ${updated} updated, ${unchanged} unchanged, ${failed} not imported`;
  console.log(`${counted(total, 'file')} in ${seconds} s: ${outcome}.`);
  if (transfer.stoppedBy)
    throw new CommandError(`The import stopped early: ${transfer.stoppedBy} Run the same command to resume.`);
  return failed === 0;
}
