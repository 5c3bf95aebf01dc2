import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chmod, chown, lstat, mkdir, mkdtemp, readlink, realpath, rename, rm, stat, symlink } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { errorMessage, StartupError, unlessMissing } from '#libs/platform';
import { canReach, postgresPrograms } from './postgres-programs.js';
import type { Account } from './service.js';

const run = promisify(execFile);

/** Holds the databases of homes that PostgreSQL's user cannot reach. */
export const STATE_FOLDER = '/var/lib/chancery-postgres';

export interface PostgresFiles {
  /** Holds `data` and `password`. No links in this path: they may lead through folders closed to the account. */
  folder: string;
  /** Holds `initdb` and `postgres`. */
  bin: string;
  /** Set when we are root, as whom PostgreSQL will not run. */
  account?: Account;
}

async function unprivilegedAccount(data: string): Promise<Account | undefined> {
  if (process.getuid?.() !== 0) return undefined;
  const owner = await unlessMissing(stat(data));
  if (owner?.uid) return { uid: owner.uid, gid: owner.gid };
  for (const user of ['postgres', 'nobody']) {
    const ids = await Promise.all([run('id', ['-u', user]), run('id', ['-g', user])]).catch(() => undefined);
    if (!ids) continue;
    const [uid, gid] = ids.map(({ stdout }) => Number(stdout));
    // A home that root copied or unpacked has lost its owners.
    if (owner) await run('chown', ['-R', `${uid}:${gid}`, data]);
    return { uid, gid };
  }
  throw new StartupError('PostgreSQL will not run as root, and there is no user "postgres" or "nobody" to run it as.');
}

async function moveToStateFolder(place: string): Promise<void> {
  try {
    if (await mkdir(STATE_FOLDER, { recursive: true })) await chmod(STATE_FOLDER, 0o755);
    const target = await mkdtemp(join(STATE_FOLDER, 'home-'));
    await run('cp', ['-a', `${place}/.`, target]);
    await symlink(target, `${place}.link`);
    await rename(place, `${place}.moved`);
    await rename(`${place}.link`, place);
    await rm(`${place}.moved`, { recursive: true });
  } catch (error) {
    throw new StartupError(
      `PostgreSQL's user cannot reach ${place}, and moving that to ${STATE_FOLDER} failed (${errorMessage(error)}). ` +
        'Run Chancery as another user than root, or choose another CHANCERY_HOME.',
    );
  }
}

/** Finds a place for the data and the programs that PostgreSQL's user can reach, without opening any other folder. */
export async function placePostgres(home: string, say: (text: string) => void): Promise<PostgresFiles> {
  const place = join(home, 'postgres');
  const isLink = (await unlessMissing(lstat(place)))?.isSymbolicLink();
  if (isLink && !existsSync(place))
    throw new StartupError(`The database is missing: ${place} links to ${await readlink(place)}, which is not there.`);
  await mkdir(place, { recursive: true, mode: 0o700 });

  const account = await unprivilegedAccount(join(place, 'data'));
  if (!isLink && !(await canReach(account, await realpath(home)))) await moveToStateFolder(place);
  const folder = await realpath(place);
  if (dirname(folder) === STATE_FOLDER)
    say(
      `PostgreSQL will not run as root, and its user cannot reach the home. Its files are in ${folder}, linked from ${place}.`,
    );
  if (account) await chown(folder, account.uid, account.gid);
  return { folder, bin: await postgresPrograms(folder, account), account };
}
