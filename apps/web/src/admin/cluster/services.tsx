import { SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { hasCode } from '../../api/errors.js';
import { services as texts } from '../../texts/admin.js';
import { Tile, type Finding } from './tile.js';
import type { ClusterNode, Watch } from './watch.js';

const SERVICES = ['broker', 'redis', 'datastore'] as const;
const CONNECTED: Finding = { tone: 'good', state: texts.connected };
const UNKNOWN: Finding = { tone: 'neutral', state: texts.unknown };

/** The nodes keep their reports in the database, so any answer shows that it works. */
function databaseFinding(error: Error | null): Finding {
  if (!error) return CONNECTED;
  if (!hasCode(error, 'database-unavailable')) return UNKNOWN;
  return { tone: 'bad', state: texts.unreachable, detail: texts.effects.database };
}

function findingOf(service: (typeof SERVICES)[number], nodes: ClusterNode[]): Finding {
  if (nodes.length === 0) return UNKNOWN;
  if (nodes.every(({ connections }) => connections[service] === null)) return { tone: 'neutral', state: texts.unused };
  const cutOff = nodes.filter(({ connections }) => connections[service] === false).map(({ name }) => name);
  if (cutOff.length === 0) return CONNECTED;
  return { tone: 'bad', state: texts.unreachable, detail: `${texts.cutOff(cutOff)} ${texts.effects[service]}` };
}

export function Services({ cluster, error }: Pick<Watch, 'cluster' | 'error'>): ReactNode {
  const witnesses = cluster && !error ? cluster.nodes.filter(({ up }) => up) : [];
  return (
    <SimpleGrid cols={{ base: 2, md: 4 }} spacing="sm">
      <Tile name={texts.names.database} {...databaseFinding(error)} />
      {SERVICES.map((service) => (
        <Tile key={service} name={texts.names[service]} {...findingOf(service, witnesses)} />
      ))}
    </SimpleGrid>
  );
}
