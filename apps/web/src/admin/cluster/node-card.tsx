import { Badge, Group, Paper, Progress, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatNumber, formatTime } from '../../shared/format.js';
import { cluster as texts } from '../../texts/admin.js';
import { Aside, RowButton, Status } from '../parts/cells.js';
import { LagChart } from './lag-chart.js';
import { askToReindex } from './reindex.js';
import type { ClusterNode, Sample } from './watch.js';

const DIGEST_CHARACTERS = 12;

function Fact({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <Group justify="space-between" gap="xs" wrap="nowrap" fz="sm">
      <Text component="dt" c="dimmed" inherit flex="none">
        {name}
      </Text>
      <Text component="dd" inherit ta="end">
        {children}
      </Text>
    </Group>
  );
}

function Rebuild({ done, total }: NonNullable<ClusterNode['rebuild']>): ReactNode {
  return (
    <Stack gap={4}>
      <Progress value={Math.min(Math.round((100 * done) / Math.max(total, 1)), 100)} aria-label={texts.reindex} />
      <Aside>{texts.rebuilding(done, total)}</Aside>
    </Stack>
  );
}

function NodeState({ up, ready }: ClusterNode): ReactNode {
  if (!up) return <Status tone="bad">{texts.down}</Status>;
  return <Status tone={ready ? 'good' : 'busy'}>{ready ? texts.up : texts.notReady}</Status>;
}

interface NodeCardProps {
  node: ClusterNode;
  isMaster: boolean;
  samples: Sample[];
}

export function NodeCard({ node, isMaster, samples }: NodeCardProps): ReactNode {
  const { id, name, up, rebuild, comparison, source } = node;
  const lag = samples.at(-1)?.lags[id];
  return (
    <Paper component="article" aria-label={name} withBorder p="md" className="wrap-anywhere">
      <Stack gap="sm" h="100%">
        <Group gap={6}>
          <Title order={3} me="auto">
            {name}
          </Title>
          {isMaster && <Badge variant="filled">{texts.master}</Badge>}
          {node.preferred && !isMaster && <Status tone="neutral">{texts.preferred}</Status>}
          <NodeState {...node} />
        </Group>
        <LagChart nodeId={id} samples={samples} />
        <Stack component="dl" gap={4} m={0}>
          <Fact name={texts.lag}>{lag === undefined ? texts.unknown : texts.behind(lag)}</Fact>
          {up && <Fact name={texts.items}>{formatNumber(node.items)}</Fact>}
          {up && source && <Fact name={texts.source}>{texts.sources[source]}</Fact>}
          {up && comparison && (
            <Fact name={texts.digest}>
              <code title={comparison.digest}>{comparison.digest.slice(0, DIGEST_CHARACTERS)}</code>
            </Fact>
          )}
          <Fact name={up ? texts.started : texts.lastSeen}>{formatTime(up ? node.startedAt : node.seenAt)}</Fact>
        </Stack>
        <Stack mt="auto" align={rebuild ? 'stretch' : 'flex-end'}>
          {up && rebuild && <Rebuild {...rebuild} />}
          {up && !rebuild && <RowButton label={texts.reindex} subject={name} onClick={() => askToReindex(name)} />}
          {!up && <Aside>{texts.downHint}</Aside>}
        </Stack>
      </Stack>
    </Paper>
  );
}
