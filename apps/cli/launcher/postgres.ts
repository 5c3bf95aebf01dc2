import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chown, readFile, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { errorCode, errorMessage, StartupError, syncFolder, unlessMissing } from '#libs/platform';
import { LOOPBACK, reservePort } from './ports.js';
import { placePostgres, type PostgresFiles } from './postgres-files.js';
import { keptSecret } from './private-files.js';
import { endProcess, processesIn } from './processes.js';
import { plainEnvironment, STOP_STAGE, type Server } from './service.js';

const USER = 'chancery';
const DATABASE = 'chancery';
const INVALID_PASSWORD = '28P01';

interface PostgresOptions {
  home: string;
  connections: number;
  say: (text: string) => void;
}

/** Under another name until it is complete, so that an interrupted first start leaves no half database. */
async function initialise({ folder, bin, account }: PostgresFiles): Promise<void> {
  const draft = join(folder, 'data.new');
  const passwordFile = join(folder, 'password');
  await rm(draft, { recursive: true, force: true, maxRetries: 5 });
  if (account) await chown(passwordFile, account.uid, account.gid);
  const args = [
    `--pgdata=${draft}`,
    `--username=${USER}`,
    `--pwfile=${passwordFile}`,
    '--auth=scram-sha-256',
    '--encoding=UTF8',
    '--locale=C',
    '--locale-provider=builtin',
    '--builtin-locale=C.UTF-8',
    '--data-checksums',
  ];
  try {
    await promisify(execFile)(join(bin, 'initdb'), args, { ...account, cwd: folder, env: plainEnvironment() });
  } catch (error) {
    throw new StartupError(`Cannot create the database in ${folder}: ${errorMessage(error)}`);
  }
  await rename(draft, join(folder, 'data'));
  await syncFolder(folder);
}

/** A killed postmaster leaves busy backends and its pid file behind, and either can keep a new one from starting. */
async function clearRemains(data: string): Promise<void> {
  const pidFile = join(data, 'postmaster.pid');
  const postmaster = Number.parseInt((await unlessMissing(readFile(pidFile, 'utf8'))) ?? '');
  const remains = processesIn(data, 'postgres');
  if (remains.some(({ pid }) => pid === postmaster))
    throw new StartupError(`Another PostgreSQL (process ${postmaster}) is running on ${data}. Stop it first.`);
  await Promise.all(remains.map((backend) => endProcess(backend, 'SIGQUIT', 2000)));
  // Safe: PostgreSQL also checks that no process is attached to the folder's shared memory.
  await rm(pidFile, { force: true });
}

async function hasDatabase(serverUrl: string, folder: string): Promise<boolean> {
  const client = new pg.Client({
    connectionString: `${serverUrl}/postgres`,
    connectionTimeoutMillis: 5000,
    ssl: false,
  });
  client.on('error', () => undefined); // The query in progress rejects too.
  try {
    await client.connect();
    const { rowCount } = await client.query('SELECT FROM pg_database WHERE datname = $1', [DATABASE]);
    if (!rowCount) await client.query(`CREATE DATABASE ${DATABASE}`);
    return true;
  } catch (error) {
    if (errorCode(error) !== INVALID_PASSWORD) return false;
    throw new StartupError(`The database in ${folder} does not accept the password in ${join(folder, 'password')}.`);
  } finally {
    await client.end();
  }
}

/** The home's own PostgreSQL, created on first use. */
export async function privatePostgres({ home, connections, say }: PostgresOptions): Promise<Server> {
  const files = await placePostgres(home, say);
  const data = join(files.folder, 'data');
  const password = await keptSecret(join(files.folder, 'password'));
  if (!existsSync(data)) await initialise(files);

  const port = await reservePort();
  const serverUrl = `postgres://${USER}:${password}@${LOOPBACK}:${port}`;
  const settings = {
    listen_addresses: LOOPBACK,
    port,
    unix_socket_directories: '',
    max_connections: connections,
    // An acknowledged write survives a power cut, whatever postgresql.conf says.
    fsync: 'on',
    synchronous_commit: 'on',
    full_page_writes: 'on',
  };
  return {
    name: 'postgres',
    url: `${serverUrl}/${DATABASE}`,
    command: join(files.bin, 'postgres'),
    args: ['-D', data, ...Object.entries(settings).flatMap(([key, value]) => ['-c', `${key}=${value}`])],
    env: plainEnvironment(),
    cwd: files.folder,
    account: files.account,
    // SIGINT is the "fast" shutdown; after SIGTERM it would wait for every client to leave.
    stop: { signal: 'SIGINT', graceMs: 30_000, stage: STOP_STAGE.servers },
    beforeStart: () => clearRemains(data),
    isReady: () => hasDatabase(serverUrl, files.folder),
  };
}
