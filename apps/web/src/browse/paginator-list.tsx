import { TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { ListFilter } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { api, type Item } from '../api/client.js';
import { useList } from '../api/queries.js';
import { ItemList } from '../items/item-list.js';
import type { CustomColumns } from '../items/list-header.js';
import { useAddress } from '../shared/address.js';
import { formatDay, formatSize } from '../shared/format.js';
import { Empty } from '../shared/states.js';
import { formatCell } from '../shared/views.js';
import { t } from '../texts/index.js';
import type { ListView } from './list-view.js';
import type { Paginator } from './paginators.js';

const TYPING_PAUSE_MS = 250;
const LABELS = { ...t.items.columns, ...t.views.columns };
const SORTABLE = ['createdAt', 'modifiedAt', 'size'];

function standardCell(item: Item, column: Paginator['standardColumns'][number]): string {
  if (column === 'size') return item.size === null ? '' : formatSize(item.size);
  return column === 'createdAt' || column === 'modifiedAt' ? formatDay(item[column]) : (item[column] ?? '');
}

interface Props {
  label: string;
  folder: Item;
  paginator: Paginator;
  view: ListView;
}

/** A folder or a category, with the rows and columns that a plugin gives. */
export default function PaginatorList({ label, folder, paginator, view }: Props): ReactNode {
  const { name, columns: own, standardColumns } = paginator;
  const [address, changeAddress] = useAddress();
  const typed = address.get('filter') ?? '';
  const [filter] = useDebouncedValue(typed, TYPING_PAUSE_MS);
  const sort = own.find((column) => column.sortable && column.name === address.get('sort'))?.name ?? view.sorting.sort;
  const { order } = view.sorting;
  const rows = useList(['paginator', folder.id, name, { filter, sort, order }], (cursor, signal) =>
    api.GET('/items/{id}/views/{name}', {
      params: { path: { id: folder.id, name }, query: { filter, sort, order, cursor, limit: cursor ? 1000 : 200 } },
      signal,
    }),
  );

  const items = useMemo(() => rows.data?.map(({ item }) => item), [rows.data]);
  const list = { ...rows, data: items, loadAll: async () => (await rows.loadAll()).map(({ item }) => item) };
  const columns: CustomColumns = {
    headers: [
      ...own,
      ...standardColumns.map((name) => ({ name, label: LABELS[name], sortable: SORTABLE.includes(name) })),
    ],
    cellsAt(index) {
      const { item, cells } = rows.data![index];
      return [
        ...own.map(({ name }) => formatCell(cells[name])),
        ...standardColumns.map((name) => standardCell(item, name)),
      ];
    },
  };
  return (
    <>
      <TextInput
        type="search"
        aria-label={t.views.filter}
        placeholder={t.views.filter}
        leftSection={<ListFilter size={16} />}
        maw={320}
        value={typed}
        onChange={({ target }) => changeAddress({ filter: target.value }, { replace: true })}
      />
      <ItemList
        {...{ label, list }}
        asTiles={view.asTiles}
        custom={view.asTiles ? undefined : columns}
        sorting={{ ...view.sorting, sort }}
        empty={<Empty icon={ListFilter} {...t.views.nothing} />}
      />
    </>
  );
}
