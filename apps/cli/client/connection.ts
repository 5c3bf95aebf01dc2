import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { SETTINGS } from '#libs/platform';
import { CommandError } from '../command-error.js';
import { generatedAdminPassword } from '../launcher/admin-password.js';
import { clusterFilePath, type ClusterFile } from '../launcher/cluster-file.js';

export interface Connection {
  url: URL;
  user: string;
  password: string;
}

/** The address of what a launcher runs on the home, if one does and we may know. */
function launchedUrl(home: string): Promise<string | undefined> {
  return readFile(clusterFilePath(home), 'utf8').then(
    (text) => (JSON.parse(text) as ClusterFile).url,
    () => undefined,
  );
}

function parseUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !['http:', 'https:'].includes(url.protocol))
    throw new CommandError('CHANCERY_URL must be an address such as http://127.0.0.1:8080.');
  if (url.username || url.password)
    throw new CommandError('CHANCERY_URL must not hold credentials. Use CHANCERY_USER and CHANCERY_PASSWORD.');
  return url;
}

/** Where to connect, and as whom. The password that was generated for a home goes only to that home's server. */
export async function readConnection(environment: NodeJS.ProcessEnv = process.env): Promise<Connection> {
  const home = resolve(environment.CHANCERY_HOME || SETTINGS.home.default);
  const launched = await launchedUrl(home);
  const address = environment.CHANCERY_URL || launched;
  if (!address) throw new CommandError(`CHANCERY_URL is not set, and no Chancery is running on ${home}.`);
  const url = parseUrl(address);
  const user = environment.CHANCERY_USER || 'admin';
  const isOwnAdmin = user === 'admin' && launched !== undefined && url.href === new URL(launched).href;
  const password = environment.CHANCERY_PASSWORD || (isOwnAdmin && (await generatedAdminPassword(home)));
  if (!password) throw new CommandError(`Set CHANCERY_PASSWORD to the password of ${user}.`);
  return { url, user, password };
}
