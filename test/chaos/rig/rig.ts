import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { loadSettings } from '#libs/platform';
import { privateBalancer } from '../../../apps/cli/launcher/balancer.js';
import { nodeService, type NodeServer } from '../../../apps/cli/launcher/node-service.js';
import { LOOPBACK, reservePort } from '../../../apps/cli/launcher/ports.js';
import { privatePostgres } from '../../../apps/cli/launcher/postgres.js';
import { privateRabbitMq } from '../../../apps/cli/launcher/rabbitmq.js';
import { privateRedis } from '../../../apps/cli/launcher/redis.js';
import type { Server, Service } from '../../../apps/cli/launcher/service.js';
import { onCleanup, temporaryFolder } from '../../support/cleanup.js';
import { ADMIN_PASSWORD } from '../../support/client.js';
import { Member } from './member.js';
import { Relay } from './relay.js';
import { Volume } from './volume.js';

export const SERVICES = ['postgres', 'rabbitmq', 'redis'] as const;
export type ServiceName = (typeof SERVICES)[number];

export interface RigNode {
  member: Member<NodeServer>;
  links: Record<ServiceName, Relay>;
  mountPoint: string;
  /** Its `node.home`. */
  home: string;
}

/** The local cluster's own processes, with a relay on each link from a node to a service. */
export interface Rig {
  url: string;
  /** As the nodes reach it, but past their relays. */
  databaseUrl: string;
  nodes: RigNode[];
  /** Known to the balancer, and not running. */
  spare: RigNode;
  services: Record<ServiceName | 'haproxy', Member<Server>>;
  volume: Volume;
}

interface RigOptions {
  /** Puts the shared folder on a small tmpfs, where that is allowed. */
  smallVolume?: boolean;
  /** Runs in place of a lone PostgreSQL. Gives the address for the nodes, and the server that is behind it. */
  database?: (root: string) => Promise<{ url: string; server: Member<Server> }>;
}

async function started<S extends Service>(service: S, folder: string): Promise<Member<S>> {
  const member = new Member(service, folder);
  await member.start();
  return member;
}

export async function postgresIn(home: string): Promise<Server> {
  await mkdir(home, { recursive: true });
  return privatePostgres({ home, connections: 300, say: () => undefined });
}

const loneDatabase: RigOptions['database'] & {} = async (root) => {
  const home = join(root, 'database');
  const server = await started(await postgresIn(home), home);
  return { url: server.service.url, server };
};

async function startBroker(root: string): Promise<Member<Server>> {
  const { portMapper, broker } = await privateRabbitMq(root);
  await started(portMapper, join(root, 'epmd'));
  return started(broker, join(root, 'rabbitmq'));
}

async function prepareNode(
  root: string,
  name: string,
  urls: Record<ServiceName, string>,
  volume: Volume,
): Promise<RigNode> {
  const folder = join(root, name);
  const [mountPoint, home] = [join(folder, 'mount'), join(folder, 'home')];
  await mkdir(folder);
  await volume.mountAt(mountPoint);
  const [postgres, rabbitmq, redis] = await Promise.all(SERVICES.map((service) => Relay.to(urls[service])));
  const server = nodeService(loadSettings({ CHANCERY_HOME: mountPoint }), {
    'node.name': name,
    'node.home': home,
    'cluster.enabled': true,
    'cluster.node': name === 'node-1' ? 'master' : 'slave',
    host: LOOPBACK,
    port: await reservePort(),
    'trusted.proxies': 'loopback',
    'admin.password': ADMIN_PASSWORD,
    'database.url': postgres.url,
    'broker.url': rabbitmq.url,
    'redis.url': redis.url,
  });
  return { member: new Member(server, folder), links: { postgres, rabbitmq, redis }, mountPoint, home };
}

export async function startRig({ smallVolume = false, database = loneDatabase }: RigOptions = {}): Promise<Rig> {
  // The nodes inherit this environment, where the caller's settings could name real data.
  for (const name of Object.keys(process.env)) if (name.startsWith('CHANCERY_')) delete process.env[name];
  const root = await temporaryFolder();
  const volume = await Volume.create(join(root, 'shared'), { small: smallVolume });
  const [{ url: databaseUrl, server: postgres }, rabbitmq, redis] = await Promise.all([
    database(root),
    startBroker(root),
    privateRedis(root).then((server) => started(server, join(root, 'redis'))),
  ]);
  const urls = { postgres: databaseUrl, rabbitmq: rabbitmq.service.url, redis: redis.service.url };
  const all = await Promise.all([1, 2, 3, 4].map((n) => prepareNode(root, `node-${n}`, urls, volume)));
  // Each would take seconds to drain.
  onCleanup(() => Promise.all(all.map(({ member }) => member.kill())));
  const nodes = all.slice(0, -1);
  await Promise.all(nodes.map(({ member }) => member.start()));
  const balancer = await privateBalancer({
    home: root,
    host: LOOPBACK,
    port: await reservePort(),
    nodes: all.map(({ member }) => member.service),
    statsPassword: ADMIN_PASSWORD,
  });
  const haproxy = await started(balancer, join(root, 'haproxy'));
  const services = { postgres, rabbitmq, redis, haproxy };
  return { url: balancer.url, databaseUrl, nodes, spare: all.at(-1)!, services, volume };
}

export const nodesOf = ({ nodes, spare }: Rig): Member<NodeServer>[] => [...nodes, spare].map(({ member }) => member);
export const membersOf = (rig: Rig): Member[] => [...nodesOf(rig), ...Object.values(rig.services)];
