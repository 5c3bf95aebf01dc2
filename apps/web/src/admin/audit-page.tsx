import { Autocomplete, Button, Group, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api, type Schemas } from '../api/client.js';
import { useList } from '../api/queries.js';
import { itemAddress, useAddress } from '../shared/address.js';
import { Page } from '../shared/page.js';
import { Empty } from '../shared/states.js';
import { audit as texts, table } from '../texts/admin.js';
import { Aside, CellLink, Moment } from './parts/cells.js';
import { ListTable, type Column } from './parts/data-table.js';

type Entry = Schemas['AuditEntry'];
type Filter = Record<'actor' | 'action' | 'itemId', string>;

const ITEM_ID = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/i;

function detailsOf({ details }: Entry): string {
  return Object.entries(details ?? {})
    .map(([name, value]) => `${name}: ${typeof value === 'string' ? value : JSON.stringify(value)}`)
    .join('; ');
}

const COLUMNS: Column<Entry>[] = [
  { title: table.time, cell: ({ at }) => <Moment at={at} /> },
  {
    title: texts.actor,
    wraps: true,
    cell: ({ actor, address }) => (
      <>
        {actor}
        <Aside>{address}</Aside>
      </>
    ),
  },
  { title: texts.action, cell: ({ action }) => action },
  {
    title: texts.subject,
    wraps: true,
    cell: ({ itemId, subject }) =>
      itemId ? <CellLink href={itemAddress(itemId)}>{subject ?? itemId}</CellLink> : subject,
  },
  { title: table.details, wraps: true, cell: (entry) => detailsOf(entry) && <Aside>{detailsOf(entry)}</Aside> },
];

interface FilterFormProps {
  filter: Filter;
  actions: string[];
  apply: (filter: Filter) => void;
}

function FilterForm({ filter, actions, apply }: FilterFormProps): ReactNode {
  const form = useForm({
    initialValues: filter,
    validate: { itemId: (typed) => (typed.trim() && !ITEM_ID.test(typed) ? texts.notAnItem : null) },
  });
  const submit = form.onSubmit(({ actor, action, itemId }) =>
    apply({ actor: actor.trim(), action: action.trim(), itemId: ITEM_ID.exec(itemId)?.[0] ?? '' }),
  );
  return (
    <form onSubmit={submit}>
      <Group gap="xs" align="flex-end">
        <TextInput label={texts.actor} flex="1 1 8rem" {...form.getInputProps('actor')} />
        <Autocomplete label={texts.action} flex="1 1 8rem" data={actions} {...form.getInputProps('action')} />
        <TextInput
          label={texts.item}
          placeholder={texts.itemHint}
          flex="2 1 12rem"
          inputWrapperOrder={['label', 'error', 'input']}
          {...form.getInputProps('itemId')}
        />
        <Button type="submit">{texts.apply}</Button>
        {Object.values(filter).some(Boolean) && (
          <Button variant="default" component={Link} href="/admin/audit">
            {texts.clear}
          </Button>
        )}
      </Group>
    </form>
  );
}

export function AuditPage(): ReactNode {
  const [address, changeAddress] = useAddress();
  const [actor, action, itemId] = ['actor', 'action', 'itemId'].map((name) => address.get(name) ?? '');
  const filter = { actor, action, itemId };
  const list = useList(['admin', 'audit', filter], (cursor) =>
    api.GET('/audit', { params: { query: { actor, action, itemId: itemId || undefined, cursor, limit: 50 } } }),
  );
  const actions = [...new Set(list.data?.map((entry) => entry.action))].sort();
  const apply = (chosen: Filter): void => {
    if (JSON.stringify(chosen) === JSON.stringify(filter)) list.refetch();
    else changeAddress(chosen);
  };
  return (
    <Page title={texts.title} description={texts.description}>
      <FilterForm key={String(address)} filter={filter} actions={actions} apply={apply} />
      <ListTable
        label={texts.title}
        list={list}
        columns={COLUMNS}
        keyOf={({ id }) => id}
        empty={<Empty icon={Search} title={texts.none} hint={texts.noneHint} />}
      />
    </Page>
  );
}
