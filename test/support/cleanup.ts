import { chmod, mkdtemp, readdir, readlink, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { STATE_FOLDER } from '../../apps/cli/launcher/postgres-files.js';
import { stopLeftovers } from '../../apps/cli/launcher/process-record.js';

const pending: (() => unknown)[] = [];

/** Runs `action` when the test file ends, before those that were registered earlier. */
export function onCleanup(action: () => unknown): void {
  pending.push(action);
}

export async function cleanUp(): Promise<void> {
  const failures: unknown[] = [];
  for (const action of pending.splice(0).reverse()) {
    try {
      await action();
    } catch (error) {
      failures.push(error);
    }
  }
  if (failures.length > 0) throw new AggregateError(failures, 'Cleaning up failed');
}

/** For every home under `folder`: stops the servers that still run, and removes the database that it keeps elsewhere. */
async function releaseHomes(folder: string): Promise<void> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  if (entries.some((entry) => entry.name === 'run' && entry.isDirectory())) await stopLeftovers(folder);
  for (const entry of entries) {
    const path = join(folder, entry.name);
    if (entry.isDirectory() && entry.name !== 'node_modules') await releaseHomes(path);
    if (entry.isSymbolicLink() && entry.name === 'postgres') {
      const target = await readlink(path);
      if (dirname(target) === STATE_FOLDER) await rm(target, { recursive: true, force: true });
    }
  }
}

/** A new folder, removed when the test file ends. Other users can enter it, as PostgreSQL's must. */
export async function temporaryFolder(): Promise<string> {
  const folder = await mkdtemp(join(process.env.TEST_RUN_FOLDER ?? tmpdir(), 'chancery-'));
  await chmod(folder, 0o755);
  onCleanup(async () => {
    await releaseHomes(folder);
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  });
  return folder;
}
