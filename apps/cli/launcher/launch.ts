import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { loadSettings, StartupError } from '#libs/platform';
import { adminPasswordFile, generatedAdminPassword } from './admin-password.js';
import { clusterFilePath, writeClusterFile, type Topology } from './cluster-file.js';
import { removeIdleIndexes } from './index-folders.js';
import { stopRequest } from './stop-request.js';
import { Supervisor } from './supervisor.js';
import { takeHome } from './take-home.js';
import type { LaunchContext } from './topologies.js';

const say = (text: string): void => console.log(text);

async function announce(home: string, { url, serviceUrls }: Topology, firstStart: boolean): Promise<void> {
  const password = await generatedAdminPassword(home);
  if (password && firstStart) say(`Sign in as admin with the password ${password}`);
  if (password) say(`The first password of admin is kept in ${adminPasswordFile(home)}`);
  say(`Logs are in ${join(home, 'logs')}`);
  if (serviceUrls.haproxy) say(`The nodes and services are listed in ${clusterFilePath(home)}`);
  say(`Chancery is ready at ${url}`);
}

/** Rejects when a node refuses to come back and no other is left to serve. */
function lastNodeRefuses(supervisor: Supervisor, { nodes }: Topology): Promise<never> {
  return new Promise((_resolve, reject) =>
    supervisor.on('refusal', () => {
      if (!nodes.some(({ name }) => supervisor.isRunning(name))) reject(new StartupError('No node is left running.'));
    }),
  );
}

/** Starts a topology on the home and keeps it running until told to stop. Nothing is left running afterwards. */
export async function launch(start: (context: LaunchContext) => Promise<Topology>): Promise<void> {
  const settings = loadSettings();
  const { home } = settings;
  const stopped = stopRequest();
  const unlock = await takeHome(home, say);

  const supervisor = new Supervisor(home).on('notice', say);
  try {
    const firstStart = (await generatedAdminPassword(home)) === undefined;
    const topology = await Promise.race([start({ settings, supervisor, say }), stopped]);
    if (topology) {
      writeClusterFile(home, topology, supervisor);
      supervisor.on('spawn', () => writeClusterFile(home, topology, supervisor));
      await removeIdleIndexes(home, topology.nodes);
      await announce(home, topology, firstStart);
      await Promise.race([stopped, lastNodeRefuses(supervisor, topology)]);
    }
    say('Stopping…');
  } finally {
    await supervisor.stop();
    await rm(clusterFilePath(home), { force: true });
    await unlock();
  }
}
