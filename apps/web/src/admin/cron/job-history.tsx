import { Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api, type Schemas } from '../../api/client.js';
import { useList } from '../../api/queries.js';
import { Page } from '../../shared/page.js';
import { Empty } from '../../shared/states.js';
import { cron as texts, table } from '../../texts/admin.js';
import { Aside, Moment } from '../parts/cells.js';
import { ListTable, type Column } from '../parts/data-table.js';
import { JobActions } from './job-actions.js';
import { RunState } from './run-state.js';

const COLUMNS: Column<Schemas['CronRun']>[] = [
  {
    title: table.time,
    cell: ({ startedAt, scheduledFor, requestedBy }) => (
      <>
        <Moment at={startedAt ?? scheduledFor} />
        {requestedBy && <Aside>{texts.requestedBy(requestedBy)}</Aside>}
      </>
    ),
  },
  { title: texts.outcome, cell: (run) => <RunState {...run} /> },
  { title: table.node, wraps: true, cell: ({ node }) => node },
  {
    title: texts.duration,
    cell: ({ startedAt, finishedAt }) =>
      startedAt && finishedAt && texts.seconds((Date.parse(finishedAt) - Date.parse(startedAt)) / 1000),
  },
  { title: table.details, wraps: true, cell: ({ message }) => message },
];

export function JobHistory({ job }: { job: Schemas['CronJob'] }): ReactNode {
  const { name } = job;
  const list = useList(
    ['admin', 'cron', name],
    (cursor) => api.GET('/cron/jobs/{name}/runs', { params: { path: { name }, query: { cursor, limit: 50 } } }),
    { refetchInterval: 3_000 },
  );
  return (
    <Page
      title={name}
      description={job.description}
      above={
        <Anchor component={Link} href="/admin/cron" size="sm">
          {texts.all}
        </Anchor>
      }
      actions={<JobActions job={job} />}
    >
      <ListTable
        label={texts.history}
        list={list}
        columns={COLUMNS}
        keyOf={({ id }) => id}
        empty={<Empty title={texts.noRuns} hint={texts.noRunsHint} />}
      />
    </Page>
  );
}
