import { Button } from '@mantine/core';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, withQuery, type Schemas } from '../../api/client.js';
import { askForName, confirm } from '../../shared/dialogs.js';
import { Page } from '../../shared/page.js';
import { roles as texts } from '../../texts/admin.js';
import { t } from '../../texts/index.js';
import { CellLink, RowButton, Status } from '../parts/cells.js';
import { ListTable, type Column } from '../parts/data-table.js';
import { BUILT_IN_ROLES, useRoles } from './roles.js';

type Role = Schemas['Role'];

const COLUMNS: Column<Role>[] = [
  { title: t.common.name, wraps: true, cell: ({ name }) => name },
  {
    title: texts.members,
    cell: ({ name, members }) => (
      <CellLink href={withQuery('/admin/users', { role: name })}>{texts.memberCount(members)}</CellLink>
    ),
  },
];

function create(): void {
  askForName(texts.create, { action: t.common.create, submit: (name) => api.POST('/roles', { body: { name } }) });
}

function remove({ name, members }: Role): void {
  confirm({
    title: texts.deleteTitle(name),
    text: texts.deleteWarning(members),
    action: t.common.delete,
    submit: () => api.DELETE('/roles/{name}', { params: { path: { name } } }),
  });
}

export function RolesPage(): ReactNode {
  return (
    <Page
      title={texts.title}
      description={texts.description}
      actions={
        <Button leftSection={<Plus size={16} />} onClick={create}>
          {texts.create}
        </Button>
      }
    >
      <ListTable
        label={texts.title}
        list={useRoles()}
        columns={COLUMNS}
        keyOf={({ name }) => name}
        actions={(role) =>
          BUILT_IN_ROLES.includes(role.name) ? (
            <Status tone="neutral">{texts.builtIn}</Status>
          ) : (
            <RowButton label={t.common.delete} subject={role.name} onClick={() => remove(role)} />
          )
        }
      />
    </Page>
  );
}
