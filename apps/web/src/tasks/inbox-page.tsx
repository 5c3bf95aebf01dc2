import { Stack, Switch } from '@mantine/core';
import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Aside, CellLink } from '../admin/parts/cells.js';
import { DataTable, type Column } from '../admin/parts/data-table.js';
import { Section } from '../admin/parts/section.js';
import { api } from '../api/client.js';
import { useList } from '../api/queries.js';
import { isAdmin, useUser } from '../session/user.js';
import { useAddress } from '../shared/address.js';
import { formatDay } from '../shared/format.js';
import { Page } from '../shared/page.js';
import { Empty, Loaded, ShowMore } from '../shared/states.js';
import { inbox as texts, task as labels } from '../texts/tasks.js';
import { taskAddress } from '../workflows/addresses.js';
import { INBOX_POLL_MS, type Task } from './queries.js';
import { Due, holderOf, TaskActions } from './task-parts.js';

const COLUMNS: Column<Task>[] = [
  {
    title: labels.task,
    wraps: true,
    cell: ({ id, name, workflow }) => (
      <>
        <CellLink href={taskAddress(id)}>{name}</CellLink>
        <Aside>{workflow}</Aside>
      </>
    ),
  },
  { title: labels.item, wraps: true, cell: ({ item }) => item?.name },
  { title: labels.holder, wraps: true, cell: holderOf },
  { title: labels.received, cell: ({ createdAt }) => formatDay(createdAt) },
  { title: labels.due, cell: (task) => <Due task={task} /> },
];

/** The overdue ones, then those that are due soonest. The others stay as they came, the newest first. */
const urgencyOf = ({ overdue, dueAt }: Task): string => (overdue ? '0' : dueAt ? `1${dueAt}` : '2');
const byUrgency = (a: Task, b: Task): number => urgencyOf(a).localeCompare(urgencyOf(b));

function Tasks({ title, tasks }: { title: string; tasks: Task[] }): ReactNode {
  if (tasks.length === 0) return null;
  return (
    <Section title={title}>
      <DataTable
        label={title}
        rows={tasks.toSorted(byUrgency)}
        columns={COLUMNS}
        keyOf={({ id }) => id}
        actions={(task) => <TaskActions task={task} />}
      />
    </Section>
  );
}

export default function InboxPage(): ReactNode {
  const user = useUser();
  const [address, changeAddress] = useAddress();
  const all = isAdmin(user) && address.get('all') === 'true' ? 'true' : undefined;
  const list = useList(
    ['tasks', all],
    (cursor) => api.GET('/tasks', { params: { query: { all, cursor, limit: 200 } } }),
    {
      refetchInterval: INBOX_POLL_MS,
    },
  );
  const groupOf = ({ assignee, pool }: Task): keyof typeof texts.groups =>
    assignee === user.name ? 'own' : !assignee && pool.includes(user.name) ? 'pooled' : 'others';
  return (
    <Page
      title={texts.title}
      actions={
        isAdmin(user) && (
          <Switch
            label={texts.all}
            checked={Boolean(all)}
            onChange={() => changeAddress({ all: all ? null : 'true' })}
          />
        )
      }
    >
      <Loaded query={list} empty={<Empty icon={CircleCheck} title={texts.none} hint={texts.noneHint} />}>
        {(tasks) => (
          <Stack>
            {Object.entries(texts.groups).map(([group, title]) => (
              <Tasks key={group} title={title} tasks={tasks.filter((task) => groupOf(task) === group)} />
            ))}
            <ShowMore list={list} />
          </Stack>
        )}
      </Loaded>
    </Page>
  );
}
