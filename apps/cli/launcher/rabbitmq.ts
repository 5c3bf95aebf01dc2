import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { acceptsConnections, LOOPBACK, reservePort } from './ports.js';
import { keptSecret, writePrivateFile } from './private-files.js';
import { requirePrograms } from './programs.js';
import { plainEnvironment, STOP_STAGE, type Server, type Service } from './service.js';

const USER = 'chancery';

const ERLANG_FLAGS = [
  '-noinput',
  // One scheduler that does not spin: the nodes need the cores more.
  '+S 1:1 +sbwt none +sbwtdcpu none +sbwtdio none',
  '-start_epmd false',
  '-kernel inet_dist_use_interface {127,0,0,1}',
];

/** The home's own RabbitMQ, and the Erlang port mapper that must run before it. */
export async function privateRabbitMq(home: string): Promise<{ portMapper: Service; broker: Server }> {
  const [command] = requirePrograms('rabbitmq-server');
  const folder = join(home, 'rabbitmq');
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const password = await keptSecret(join(folder, 'password'));
  const [port, mapperPort, distributionPort] = await Promise.all([reservePort(), reservePort(), reservePort()]);
  const lines = [`listeners.tcp.1 = ${LOOPBACK}:${port}`, `default_user = ${USER}`, `default_pass = ${password}`];
  writePrivateFile(join(folder, 'rabbitmq.conf'), `${lines.join('\n')}\n`);
  writePrivateFile(join(folder, 'enabled_plugins'), '[].\n');

  const erlang = { ...plainEnvironment(), HOME: folder, ERL_EPMD_ADDRESS: LOOPBACK, ERL_EPMD_PORT: String(mapperPort) };
  return {
    portMapper: {
      name: 'epmd',
      command: 'epmd',
      args: [],
      env: erlang,
      cwd: folder,
      stop: { signal: 'SIGTERM', graceMs: 2000, stage: STOP_STAGE.helpers },
      isReady: () => acceptsConnections(mapperPort),
    },
    broker: {
      name: 'rabbitmq',
      url: `amqp://${USER}:${password}@${LOOPBACK}:${port}`,
      command,
      args: [],
      env: {
        ...erlang,
        // With this the start script becomes the server, where it would otherwise stay on as its parent.
        RABBITMQ_ALLOW_INPUT: 'true',
        RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS: ERLANG_FLAGS.join(' '),
        RABBITMQ_NODENAME: 'chancery@localhost',
        RABBITMQ_DIST_PORT: String(distributionPort),
        RABBITMQ_CONFIG_FILE: join(folder, 'rabbitmq.conf'),
        RABBITMQ_ADVANCED_CONFIG_FILE: join(folder, 'advanced.config'),
        RABBITMQ_CONF_ENV_FILE: join(folder, 'rabbitmq-env.conf'),
        RABBITMQ_ENABLED_PLUGINS_FILE: join(folder, 'enabled_plugins'),
        RABBITMQ_MNESIA_BASE: join(folder, 'data'),
        RABBITMQ_LOG_BASE: folder,
        RABBITMQ_LOGS: '-',
      },
      cwd: folder,
      stop: { signal: 'SIGTERM', graceMs: 15_000, stage: STOP_STAGE.servers },
      isReady: () => acceptsConnections(port),
    },
  };
}
