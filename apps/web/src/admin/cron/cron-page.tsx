import type { ReactNode } from 'react';
import { useParams } from 'wouter';
import { api, type Schemas } from '../../api/client.js';
import { useList } from '../../api/queries.js';
import { formatTime } from '../../shared/format.js';
import { Page } from '../../shared/page.js';
import { Loaded } from '../../shared/states.js';
import { NoSuchPage } from '../../shell/no-such-page.js';
import { cron as texts } from '../../texts/admin.js';
import { Aside, CellLink } from '../parts/cells.js';
import { ListTable, type Column } from '../parts/data-table.js';
import { JobActions } from './job-actions.js';
import { JobHistory } from './job-history.js';
import { RunState } from './run-state.js';

const COLUMNS: Column<Schemas['CronJob']>[] = [
  {
    title: texts.job,
    wraps: true,
    cell: ({ name, description }) => (
      <>
        <CellLink href={`/admin/cron/${encodeURIComponent(name)}`}>{name}</CellLink>
        <Aside>{description}</Aside>
      </>
    ),
  },
  {
    title: texts.schedule,
    cell: ({ schedule, nextRunAt }) => (
      <>
        <code>{schedule}</code>
        <Aside>{nextRunAt ? texts.next(formatTime(nextRunAt)) : texts.off}</Aside>
      </>
    ),
  },
  {
    title: texts.lastRun,
    cell: ({ lastRun }) =>
      lastRun ? (
        <>
          <RunState {...lastRun} />
          <Aside>{formatTime(lastRun.startedAt ?? lastRun.scheduledFor)}</Aside>
        </>
      ) : (
        <Aside>{texts.noRuns}</Aside>
      ),
  },
];

export function CronPage(): ReactNode {
  const chosen = useParams()['*'];
  const list = useList(
    ['admin', 'cron'],
    (cursor) => api.GET('/cron/jobs', { params: { query: { cursor, limit: 1000 } } }),
    { refetchInterval: 3_000 },
  );
  if (chosen) {
    const job = list.data?.find(({ name }) => name === chosen);
    return <Loaded query={list}>{() => (job ? <JobHistory job={job} /> : <NoSuchPage />)}</Loaded>;
  }
  return (
    <Page title={texts.title} description={texts.description}>
      <ListTable
        label={texts.title}
        list={list}
        columns={COLUMNS}
        keyOf={({ name }) => name}
        actions={(job) => <JobActions job={job} />}
      />
    </Page>
  );
}
