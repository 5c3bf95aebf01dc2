import { MultiSelect } from '@mantine/core';
import { useEffect, useState, type ReactNode } from 'react';
import { RowButton, Status } from '../admin/parts/cells.js';
import { api } from '../api/client.js';
import { useList, useWrite } from '../api/queries.js';
import { at } from '../items/queries.js';
import { isAdmin, useUser } from '../session/user.js';
import { DialogForm, openDialog } from '../shared/dialogs.js';
import { formatTime } from '../shared/format.js';
import { task as texts } from '../texts/tasks.js';
import type { Task } from './queries.js';

export const holderOf = ({ assignee, pool }: Task): string =>
  assignee ?? (pool.length > 0 ? texts.pooled(pool) : texts.unassigned);

export function Due({ task: { dueAt, overdue } }: { task: Task }): ReactNode {
  if (!dueAt) return null;
  return (
    <>
      <time dateTime={dueAt}>{formatTime(dueAt)}</time> {overdue && <Status tone="bad">{texts.overdue}</Status>}
    </>
  );
}

interface UsersInputProps {
  description: string;
  value: string[];
  onChange: (users: string[]) => void;
}

export function UsersInput(input: UsersInputProps): ReactNode {
  const users = useList(['admin', 'assignable-users'], (cursor) =>
    api.GET('/users', { params: { query: { cursor, limit: 1000 } } }),
  );
  useEffect(() => {
    if (users.hasMore && !users.isFetching && !users.error) users.loadMore();
  }, [users]);
  const names = users.data?.filter(({ active }) => active).map(({ name }) => name) ?? [];
  return (
    <MultiSelect label={texts.users} data={[...new Set([...names, ...input.value])]} searchable limit={50} {...input} />
  );
}

function ReassignForm({ task: { id, assignee, pool } }: { task: Task }): ReactNode {
  const [users, setUsers] = useState(assignee ? [assignee] : pool);
  return (
    <DialogForm action={texts.reassign} submit={() => api.POST('/tasks/{id}/reassign', { ...at(id), body: { users } })}>
      <UsersInput description={texts.reassignHint} value={users} onChange={setUsers} />
    </DialogForm>
  );
}

/** Claim, release and reassign, as far as the user may. */
export function TaskActions({ task }: { task: Task }): ReactNode {
  const user = useUser();
  const { id, name, state, assignee, pool } = task;
  const isHeld = assignee === user.name && pool.length > 0;
  const isOffered = !assignee && pool.includes(user.name);
  const change = useWrite(() => api.POST(isHeld ? '/tasks/{id}/release' : '/tasks/{id}/claim', at(id)));
  if (state !== 'open') return null;
  return (
    <>
      {(isHeld || isOffered) && (
        <RowButton
          label={isHeld ? texts.release : texts.claim}
          subject={name}
          onClick={() => change.isPending || change.mutate()}
        />
      )}
      {isAdmin(user) && (
        <RowButton
          label={texts.reassign}
          subject={name}
          onClick={() => openDialog(texts.reassignTitle(name), <ReassignForm task={task} />)}
        />
      )}
    </>
  );
}
