import { Button, Group, Select, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Plus, Search } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, bodyOf } from '../../api/client.js';
import type { User } from '../../session/user.js';
import { useAddress } from '../../shared/address.js';
import { openDialog } from '../../shared/dialogs.js';
import { formatDay } from '../../shared/format.js';
import { Page } from '../../shared/page.js';
import { Empty, Loaded, ShowMore } from '../../shared/states.js';
import { users as texts } from '../../texts/admin.js';
import { t } from '../../texts/index.js';
import { RowButton, Status } from '../parts/cells.js';
import { DataTable, type Column } from '../parts/data-table.js';
import { useRoles } from './roles.js';
import { UserForm } from './user-form.js';

const ROWS_AT_A_TIME = 100;

const COLUMNS: Column<User>[] = [
  { title: t.common.name, wraps: true, cell: ({ name }) => name },
  { title: texts.email, wraps: true, cell: ({ email }) => email },
  { title: texts.roles, wraps: true, cell: ({ roles }) => roles.join(', ') },
  {
    title: texts.state,
    cell: ({ active }) => <Status tone={active ? 'good' : 'neutral'}>{active ? texts.active : texts.inactive}</Status>,
  },
  { title: texts.created, cell: ({ createdAt }) => formatDay(createdAt) },
];

/** The API does not filter users, so all are read. */
async function readUsers(cursor?: string): Promise<User[]> {
  const { items, next } = await bodyOf(api.GET('/users', { params: { query: { cursor, limit: 1000 } } }));
  return next ? [...items, ...(await readUsers(next))] : items;
}

function UserTable({ users }: { users: User[] }): ReactNode {
  const [shown, setShown] = useState(ROWS_AT_A_TIME);
  if (users.length === 0) return <Empty icon={Search} title={texts.none} hint={texts.noneHint} />;
  const loadMore = (): void => setShown(shown + ROWS_AT_A_TIME);
  const edit = (user: User): void => openDialog(texts.edit(user.name), <UserForm user={user} />);
  return (
    <div>
      <DataTable
        label={texts.title}
        rows={users.slice(0, shown)}
        columns={COLUMNS}
        keyOf={({ name }) => name}
        actions={(user) => <RowButton label={t.common.edit} subject={user.name} onClick={() => edit(user)} />}
      />
      <ShowMore list={{ hasMore: users.length > shown, isFetching: false, loadMore }} />
    </div>
  );
}

export function UsersPage(): ReactNode {
  const query = useQuery({ queryKey: ['admin', 'users'], queryFn: () => readUsers() });
  const knownRoles = useRoles().data?.map(({ name }) => name) ?? [];
  const [address, changeAddress] = useAddress();
  const [typed, setTyped] = useState('');
  const role = address.get('role') ?? '';
  const sought = typed.trim().normalize().toLowerCase();
  const matches = ({ name, email, roles }: User): boolean =>
    (!role || roles.includes(role)) && [name, email].some((text) => text?.toLowerCase().includes(sought));

  return (
    <Page
      title={texts.title}
      description={texts.description}
      actions={
        <Button leftSection={<Plus size={16} />} onClick={() => openDialog(texts.create, <UserForm />)}>
          {texts.create}
        </Button>
      }
    >
      <Group gap="xs" grow maw={520}>
        <TextInput
          type="search"
          aria-label={texts.find}
          placeholder={texts.find}
          leftSection={<Search size={16} />}
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
        <Select
          aria-label={texts.role}
          data={[{ value: '', label: texts.anyRole }, ...new Set([...knownRoles, role].filter(Boolean))]}
          value={role}
          onChange={(chosen) => changeAddress({ role: chosen })}
        />
      </Group>
      <Loaded query={query}>{(users) => <UserTable users={users.filter(matches)} />}</Loaded>
    </Page>
  );
}
