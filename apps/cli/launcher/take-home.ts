import { rm } from 'node:fs/promises';
import { errorCode, errorMessage, StartupError } from '#libs/platform';
import { clusterFilePath } from './cluster-file.js';
import { lockHome } from './home-lock.js';
import { stopLeftovers } from './process-record.js';

/** Locks the home and clears away what a killed launcher left. Returns the function that lets go. */
export async function takeHome(home: string, say: (text: string) => void): Promise<() => Promise<void>> {
  const unlock = await lockHome(home).catch((error: unknown) => {
    if (!errorCode(error)) throw error;
    throw new StartupError(`Cannot write to the home ${home} (${errorMessage(error)}). Check CHANCERY_HOME.`);
  });
  // Documents and the index are closed to other users. Set only now: PostgreSQL's user must pass through the home.
  process.umask(process.umask(0o027) | 0o027);
  await rm(clusterFilePath(home), { force: true });
  const leftovers = await stopLeftovers(home);
  if (leftovers.length > 0) say(`Stopped what an earlier launcher left running: ${leftovers.join(', ')}.`);
  return unlock;
}
