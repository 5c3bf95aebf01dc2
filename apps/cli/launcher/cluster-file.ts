import { join } from 'node:path';
import type { NodeServer } from './node-service.js';
import { writePrivateFile } from './private-files.js';
import type { Supervisor } from './supervisor.js';

export type ServiceName = 'postgres' | 'rabbitmq' | 'redis' | 'haproxy';

/** What a launcher has started, or was pointed to. */
export interface Topology {
  url: string;
  nodes: NodeServer[];
  serviceUrls: Partial<Record<ServiceName, string>>;
}

/** The content of cluster.json. An outside service has no pid. */
export interface ClusterFile {
  url: string;
  nodes: { name: string; url: string; pid: number; indexDir: string }[];
  services: Record<ServiceName, { pid: number | null; url: string }>;
}

export const clusterFilePath = (home: string): string => join(home, 'cluster.json');

export function writeClusterFile(home: string, { url, nodes, serviceUrls }: Topology, supervisor: Supervisor): void {
  const content = {
    url,
    nodes: nodes.map(({ name, url, indexDir }) => ({ name, url, pid: supervisor.pid(name), indexDir })),
    services: Object.fromEntries(
      Object.entries(serviceUrls).map(([name, url]) => [name, { pid: supervisor.pid(name) ?? null, url }]),
    ),
  };
  writePrivateFile(clusterFilePath(home), `${JSON.stringify(content, null, 2)}\n`);
}
