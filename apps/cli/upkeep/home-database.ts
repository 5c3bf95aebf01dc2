import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { unlessMissing, type Settings } from '#libs/platform';
import { CommandError } from '../command-error.js';
import { clusterFilePath, type ClusterFile } from '../launcher/cluster-file.js';
import { homeHolder, HomeInUse } from '../launcher/home-lock.js';
import { privatePostgres } from '../launcher/postgres.js';
import { stopRequest } from '../launcher/stop-request.js';
import { Supervisor } from '../launcher/supervisor.js';
import { takeHome } from '../launcher/take-home.js';

const CONNECTIONS = 20;
const START_PATIENCE_MS = 120_000;
const INTERRUPTED = 130;

type Work<T> = (databaseUrl: string) => Promise<T>;

const say = (text: string): void => console.error(text);

/** Runs the home's own PostgreSQL for the length of `work`, and creates it if there is none. */
export async function withPrivateDatabase<T>(home: string, work: Work<T>): Promise<T> {
  const stopped = stopRequest();
  const unlock = await takeHome(home, say);
  const supervisor = new Supervisor(home).on('notice', say);
  const serveAndWork = async (): Promise<{ result: T }> => {
    const server = await privatePostgres({ home, connections: CONNECTIONS, say });
    await supervisor.start(server);
    return { result: await work(server.url) };
  };
  const outcome = await Promise.race([serveAndWork(), stopped]).finally(async () => {
    await supervisor.stop();
    await unlock();
  });
  return outcome ? outcome.result : process.exit(INTERRUPTED);
}

async function launchedDatabase(home: string): Promise<string | undefined> {
  const text = await unlessMissing(readFile(clusterFilePath(home), 'utf8'));
  return text && (JSON.parse(text) as ClusterFile).services.postgres.url;
}

/** Finds the installation's database: an outside one, that of a running launcher, or the stopped one in the home. */
export async function withHomeDatabase<T>(settings: Settings, work: Work<T>): Promise<T> {
  const [home, outside] = [settings.get('home'), settings.get('database.url')];
  if (outside) return work(outside);
  // A launcher that is starting or stopping holds the home without naming a database.
  for (const deadline = Date.now() + START_PATIENCE_MS; ; await sleep(200)) {
    const holder = await homeHolder(home);
    if (!holder) break;
    const url = await launchedDatabase(home);
    if (url) return work(url);
    if (Date.now() > deadline) throw new HomeInUse(home, holder);
  }
  if (!existsSync(join(home, 'postgres', 'data')))
    throw new CommandError(
      `${home} holds no database. Set CHANCERY_HOME, and CHANCERY_DATABASE_URL for an outside one.`,
    );
  return withPrivateDatabase(home, work);
}
