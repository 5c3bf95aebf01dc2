import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { installation } from './installation.js';
import { answersReady, httpUrl } from './ports.js';
import { keptSecret, writePrivateFile } from './private-files.js';
import { requirePrograms } from './programs.js';
import { plainEnvironment, STOP_STAGE, type Server } from './service.js';

interface BalancerOptions {
  home: string;
  host: string;
  port: number;
  nodes: { name: string; url: string }[];
  statsPassword: string;
}

/** HAProxy on haproxy/haproxy.cfg, which ends where the nodes are listed. */
export async function privateBalancer({ home, host, port, nodes, statsPassword }: BalancerOptions): Promise<Server> {
  const [command] = requirePrograms('haproxy');
  const folder = join(home, 'haproxy');
  const cookieKey = await keptSecret(join(folder, 'cookie-key'));
  const configuration = join(folder, 'haproxy.cfg');
  const servers = nodes.map(({ name, url }) => `  server ${name} ${new URL(url).host}\n`);
  writePrivateFile(configuration, (await readFile(installation.balancerConfiguration, 'utf8')) + servers.join(''));
  const url = httpUrl(host, port);
  return {
    name: 'haproxy',
    url,
    command,
    args: ['-db', '-f', configuration],
    env: {
      ...plainEnvironment(),
      LB_BIND: `${host}:${port}`,
      LB_STATS_PASSWORD: statsPassword,
      LB_COOKIE_KEY: cookieKey,
    },
    cwd: folder,
    // SIGUSR1 lets it pass on the last answers of the nodes.
    stop: { signal: 'SIGUSR1', graceMs: 3000, stage: STOP_STAGE.servers },
    isReady: () => answersReady(url),
  };
}
