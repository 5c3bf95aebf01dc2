import { Alert, Button, SimpleGrid } from '@mantine/core';
import { ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import { Page } from '../../shared/page.js';
import { Loaded } from '../../shared/states.js';
import { cluster as texts } from '../../texts/admin.js';
import { Section } from '../parts/section.js';
import { Advisories } from './advisories.js';
import { Comparison } from './comparison.js';
import { DeadLetters } from './dead-letters.js';
import { NodeCard } from './node-card.js';
import { askToReindex } from './reindex.js';
import { Services } from './services.js';
import { useWatch, type Cluster, type Sample } from './watch.js';

function Nodes({ cluster: { nodes, master }, samples }: { cluster: Cluster; samples: Sample[] }): ReactNode {
  return (
    <Section
      title={texts.nodes}
      actions={
        <Button variant="default" size="xs" onClick={() => askToReindex()}>
          {texts.reindexAll}
        </Button>
      }
    >
      <Comparison nodes={nodes} />
      <SimpleGrid cols={{ base: 1, xs: 2, lg: 3 }} spacing="sm">
        {nodes.map((node) => (
          <NodeCard key={node.id} node={node} isMaster={node.up && node.name === master} samples={samples} />
        ))}
      </SimpleGrid>
    </Section>
  );
}

function summaryOf({ nodes, master, head }: Cluster): string {
  return texts.summary(nodes.filter(({ up }) => up).length, nodes.length, master, head);
}

export function ClusterPage(): ReactNode {
  const { cluster, error, samples, refetch } = useWatch();
  // A node without a broker runs alone, and has no balancer in front of it.
  const hasBalancer = cluster?.nodes.some(({ up, connections }) => up && connections.broker !== null);
  return (
    <Page
      title={texts.title}
      description={cluster && summaryOf(cluster)}
      actions={
        hasBalancer && (
          <Button
            component="a"
            href="/stats"
            target="_blank"
            variant="default"
            rightSection={<ExternalLink size={16} />}
          >
            {texts.proxy}
          </Button>
        )
      }
    >
      {cluster && error && (
        <Alert color="red" title={texts.stale}>
          {error.message}
        </Alert>
      )}
      {(cluster ?? error) && <Services cluster={cluster} error={error} />}
      <Loaded query={{ data: cluster, error: cluster ? null : error, refetch }}>
        {(known) => (
          <>
            <Nodes cluster={known} samples={samples} />
            <Advisories />
            <DeadLetters />
          </>
        )}
      </Loaded>
    </Page>
  );
}
