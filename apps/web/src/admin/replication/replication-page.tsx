import { Alert, Button, Paper, SimpleGrid, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, bodyOf, type Schemas } from '../../api/client.js';
import { useWrite } from '../../api/queries.js';
import { formatNumber, formatTime } from '../../shared/format.js';
import { notify } from '../../shared/notify.js';
import { Page } from '../../shared/page.js';
import { Loaded } from '../../shared/states.js';
import { replication as texts } from '../../texts/replication.js';
import { Aside } from '../parts/cells.js';
import { Comparison } from './comparison.js';
import { Conflicts, Errors } from './events.js';
import { SetUp } from './set-up.js';

const UNITS = Object.entries({ day: 86_400, hour: 3_600, minute: 60 });

function formatLag(seconds: number | null): string {
  if (seconds === null) return texts.unknown;
  const [unit, length] = UNITS.find(([, each]) => seconds >= 2 * each) ?? ['second', 1];
  return Math.floor(seconds / length).toLocaleString(undefined, { style: 'unit', unit, unitDisplay: 'long' });
}

function Figure({ label, value }: { label: string; value: string }): ReactNode {
  return (
    <Paper withBorder p="sm" role="group" aria-label={label}>
      <Aside>{label}</Aside>
      <Text size="xl" fw={600}>
        {value}
      </Text>
    </Paper>
  );
}

function Progress({ status }: { status: Schemas['ReplicationStatus'] }): ReactNode {
  const { running, lastRunAt, lastFailure } = status;
  const lastRun = lastRunAt ? `${texts.lastRun}: ${formatTime(lastRunAt)}` : texts.neverRun;
  return (
    <>
      {lastFailure && (
        <Alert color="red" title={texts.failed} className="wrap-anywhere">
          {lastFailure}
        </Alert>
      )}
      <SimpleGrid cols={{ base: 2, sm: 5 }} spacing="xs">
        {(['done', 'pending', 'error', 'conflicts'] as const).map((key) => (
          <Figure key={key} label={texts.counts[key]} value={formatNumber(status[key])} />
        ))}
        <Figure label={texts.lag} value={formatLag(status.lagSeconds)} />
      </SimpleGrid>
      <Aside>{`${running ? texts.running : lastRun}. ${texts.lagHint}`}</Aside>
      {status.error > 0 && <Errors />}
      {status.conflicts > 0 && <Conflicts />}
    </>
  );
}

export function ReplicationPage(): ReactNode {
  const query = useQuery({
    queryKey: ['admin', 'replication', 'status'],
    queryFn: () => bodyOf(api.GET('/replication')),
    refetchInterval: 2_000,
  });
  const compare = useWrite(() => bodyOf(api.POST('/replication/compare')));
  const run = useWrite(() => api.POST('/replication/run'), {
    onSuccess() {
      compare.reset();
      notify(texts.finished);
    },
  });
  const actions = query.data?.configured && (
    <>
      <Button variant="default" loading={compare.isPending} onClick={() => compare.mutate()}>
        {texts.compare}
      </Button>
      <Button loading={run.isPending} onClick={() => run.mutate()}>
        {texts.runNow}
      </Button>
    </>
  );
  return (
    <Page title={texts.title} description={texts.description} actions={actions}>
      <Loaded query={query}>{(status) => status.configured && <Progress status={status} />}</Loaded>
      {compare.data && <Comparison result={compare.data} onRepaired={() => compare.mutate()} />}
      <SetUp />
    </Page>
  );
}
