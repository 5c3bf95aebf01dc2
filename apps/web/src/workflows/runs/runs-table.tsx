import type { ReactNode } from 'react';
import { Aside, CellLink } from '../../admin/parts/cells.js';
import { ListTable, type Column } from '../../admin/parts/data-table.js';
import { api } from '../../api/client.js';
import { useList, type List } from '../../api/queries.js';
import type { paths } from '../../api/schema.js';
import { formatDay } from '../../shared/format.js';
import { run as texts, task } from '../../texts/tasks.js';
import { runAddress } from '../addresses.js';
import { RUN_POLL_MS, RunActions, RunState, type Run } from './run-parts.js';

type Filter = paths['/runs']['get']['parameters']['query'];

export const useRuns = (filter: Filter, isLive = true): List<Run> =>
  useList(['runs', filter], (cursor) => api.GET('/runs', { params: { query: { ...filter, cursor, limit: 50 } } }), {
    refetchInterval: isLive ? RUN_POLL_MS : undefined,
  });

const COLUMNS: Column<Run>[] = [
  {
    title: task.workflow,
    wraps: true,
    cell: ({ id, workflow, version }) => (
      <>
        <CellLink href={runAddress(id)}>{workflow}</CellLink>
        <Aside>{texts.version(version)}</Aside>
      </>
    ),
  },
  { title: task.item, wraps: true, cell: ({ item }) => item?.name },
  { title: texts.state, cell: (run) => <RunState run={run} /> },
  {
    title: texts.at,
    wraps: true,
    cell: ({ steps, error }) => (
      <>
        {steps.join(', ')}
        {error && <Aside>{error.message}</Aside>}
      </>
    ),
  },
  {
    title: texts.started,
    cell: ({ startedAt, initiator }) => (
      <>
        {formatDay(startedAt)}
        <Aside>{initiator}</Aside>
      </>
    ),
  },
];

export function RunsTable(table: { label: string; list: List<Run>; empty?: ReactNode }): ReactNode {
  return <ListTable {...table} columns={COLUMNS} keyOf={({ id }) => id} actions={(run) => <RunActions run={run} />} />;
}
