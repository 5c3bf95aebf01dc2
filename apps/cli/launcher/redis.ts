import { join } from 'node:path';
import { acceptsConnections, LOOPBACK, reservePort } from './ports.js';
import { keptSecret, writePrivateFile } from './private-files.js';
import { requirePrograms } from './programs.js';
import { plainEnvironment, STOP_STAGE, type Server } from './service.js';

/** The home's own Redis. It is only a cache, so nothing is saved. */
export async function privateRedis(home: string): Promise<Server> {
  const [command] = requirePrograms('redis-server');
  const folder = join(home, 'redis');
  const password = await keptSecret(join(folder, 'password'));
  const port = await reservePort();
  const configuration = join(folder, 'redis.conf');
  const lines = [`bind ${LOOPBACK}`, `port ${port}`, `requirepass ${password}`, 'save ""', 'appendonly no'];
  writePrivateFile(configuration, `${lines.join('\n')}\n`);
  return {
    name: 'redis',
    url: `redis://default:${password}@${LOOPBACK}:${port}`,
    command,
    args: [configuration],
    env: plainEnvironment(),
    cwd: folder,
    stop: { signal: 'SIGTERM', graceMs: 5000, stage: STOP_STAGE.servers },
    isReady: () => acceptsConnections(port),
  };
}
