import { hostname } from 'node:os';
import { join } from 'node:path';
import type { SettingValues } from '#libs/platform';
import { generatedAdminPassword } from './admin-password.js';
import { privateBalancer } from './balancer.js';
import type { Topology } from './cluster-file.js';
import { nodeService } from './node-service.js';
import { LOOPBACK, publicPort, reservePort } from './ports.js';
import { privatePostgres } from './postgres.js';
import { keptSecret } from './private-files.js';
import { requirePrograms, type Program } from './programs.js';
import { privateRabbitMq } from './rabbitmq.js';
import { privateRedis } from './redis.js';
import type { Server } from './service.js';
import type { Supervisor } from './supervisor.js';

/** Besides its pool for requests, a node connects for jobs, the lease and the log. */
const EXTRA_CONNECTIONS_PER_NODE = 15;
const SPARE_CONNECTIONS = 50;

export interface LaunchContext {
  settings: SettingValues;
  supervisor: Supervisor;
  say: (text: string) => void;
}

async function serve({ supervisor }: LaunchContext, server: Server): Promise<string> {
  await supervisor.start(server);
  return server.url;
}

async function database(context: LaunchContext, nodeCount: number): Promise<string> {
  const { settings, say } = context;
  if (settings['database.url']) return settings['database.url'];
  const connections = nodeCount * (settings['database.pool.size'] + EXTRA_CONNECTIONS_PER_NODE) + SPARE_CONNECTIONS;
  return serve(context, await privatePostgres({ home: settings.home, connections, say }));
}

async function broker(context: LaunchContext): Promise<string> {
  if (context.settings['broker.url']) return context.settings['broker.url'];
  const { portMapper, broker } = await privateRabbitMq(context.settings.home);
  await context.supervisor.start(portMapper);
  return serve(context, broker);
}

async function cache(context: LaunchContext): Promise<string> {
  return context.settings['redis.url'] ?? serve(context, await privateRedis(context.settings.home));
}

async function statsPassword({ settings, say }: LaunchContext): Promise<string> {
  const known = settings['admin.password'] ?? (await generatedAdminPassword(settings.home));
  if (known) return known;
  const file = join(settings.home, 'haproxy', 'stats-password');
  say(`CHANCERY_ADMIN_PASSWORD is not set this time, so /stats takes "admin" and the password in ${file}`);
  return keptSecret(file);
}

export async function startSingleNode(context: LaunchContext): Promise<Topology> {
  const { settings, say } = context;
  const port = await publicPort(settings.host, settings.port);
  say(`Starting Chancery on ${settings.home}`);
  const postgres = await database(context, 1);
  const node = nodeService(settings, {
    'node.name': settings['node.name'] ?? hostname(),
    'database.url': postgres,
    port,
  });
  return { url: await serve(context, node), nodes: [node], serviceUrls: { postgres } };
}

export async function startLocalCluster(context: LaunchContext, nodeCount: number): Promise<Topology> {
  const { settings, say } = context;
  const { home, host } = settings;
  const programs: Program[] = ['haproxy'];
  if (!settings['broker.url']) programs.push('rabbitmq-server');
  if (!settings['redis.url']) programs.push('redis-server');
  requirePrograms(...programs);
  const port = await publicPort(host, settings.port);

  say(`Starting a cluster of ${nodeCount} on ${home}`);
  const [postgres, rabbitmq, redis] = await Promise.all([
    database(context, nodeCount),
    broker(context),
    cache(context),
  ]);
  const ports = await Promise.all(Array.from({ length: nodeCount }, reservePort));
  const nodes = ports.map((nodePort, index) =>
    nodeService(settings, {
      'node.name': `node-${index + 1}`,
      'node.home': join(home, 'nodes', `node-${index + 1}`),
      'cluster.enabled': true,
      'cluster.node': index === 0 ? 'master' : 'slave',
      host: LOOPBACK,
      port: nodePort,
      'trusted.proxies': 'loopback',
      'database.url': postgres,
      'broker.url': rabbitmq,
      'redis.url': redis,
    }),
  );
  await Promise.all(nodes.map((node) => serve(context, node)));
  const balancer = await privateBalancer({ home, host, port, nodes, statsPassword: await statsPassword(context) });
  const url = await serve(context, balancer);
  return { url, nodes, serviceUrls: { postgres, rabbitmq, redis, haproxy: url } };
}
