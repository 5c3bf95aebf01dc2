import { privateBalancer } from '../../apps/cli/launcher/balancer.js';
import { acceptsConnections, LOOPBACK, reservePort } from '../../apps/cli/launcher/ports.js';
import { privatePostgres } from '../../apps/cli/launcher/postgres.js';
import { sendSignal } from '../../apps/cli/launcher/processes.js';
import { privateRabbitMq } from '../../apps/cli/launcher/rabbitmq.js';
import { privateRedis } from '../../apps/cli/launcher/redis.js';
import type { Server, Service } from '../../apps/cli/launcher/service.js';
import { Supervisor } from '../../apps/cli/launcher/supervisor.js';
import { onCleanup, temporaryFolder } from './cleanup.js';
import { ADMIN_PASSWORD } from './client.js';
import type { Environment } from './program.js';

/** A server for one test file. Like the launcher's, it comes back on the same port 5 s after it died. */
export interface TestService {
  url: string;
  signal(signal: NodeJS.Signals): void;
  stop(): Promise<void>;
}

async function runService(home: string, server: Server, helpers: Service[] = []): Promise<TestService> {
  const supervisor = new Supervisor(home);
  onCleanup(() => supervisor.stop());
  for (const service of [...helpers, server]) await supervisor.start(service);
  return {
    url: server.url,
    signal: (signal) => sendSignal(supervisor.pid(server.name)!, signal),
    stop: () => supervisor.stop(),
  };
}

/** A PostgreSQL that the test may kill. For a mere database, `createDatabase` is cheaper. */
export async function startPostgres(connections = 100): Promise<TestService> {
  const home = await temporaryFolder();
  return runService(home, await privatePostgres({ home, connections, say: () => undefined }));
}

export async function startRedis(): Promise<TestService> {
  const home = await temporaryFolder();
  return runService(home, await privateRedis(home));
}

export async function startRabbitMq(): Promise<TestService> {
  const home = await temporaryFolder();
  const { portMapper, broker } = await privateRabbitMq(home);
  return runService(home, broker, [portMapper]);
}

/** HAProxy on the project's configuration, in front of `nodes`. `env` has its LB_* variables. */
export async function startBalancer(
  nodes: { name: string; url: string }[],
  env: Environment = {},
): Promise<TestService> {
  const home = await temporaryFolder();
  const port = await reservePort();
  const balancer = await privateBalancer({ home, host: LOOPBACK, port, nodes, statsPassword: ADMIN_PASSWORD });
  return runService(home, { ...balancer, env: { ...balancer.env, ...env }, isReady: () => acceptsConnections(port) });
}
