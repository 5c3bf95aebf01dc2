import { ActionIcon, Button, Drawer, Menu, NativeSelect, Stack, Title, Tooltip } from '@mantine/core';
import { FolderOpen, Info, LayoutGrid, List, Search, Tags, Trash2 } from 'lucide-react';
import { lazy, Suspense, type ReactNode } from 'react';
import { Link } from 'wouter';
import { api, withQuery, type Item } from '../api/client.js';
import { ActionMenu } from '../items/action-menu.js';
import { ItemBreadcrumbs } from '../items/breadcrumbs.js';
import { ItemList } from '../items/item-list.js';
import { Marks } from '../items/marks.js';
import { useChildren, useFound } from '../items/queries.js';
import { isRoot, isTrashed, may, nameOf } from '../items/traits.js';
import { confirm } from '../shared/dialogs.js';
import { Page } from '../shared/page.js';
import { Empty, Loading } from '../shared/states.js';
import { useAddress } from '../shared/address.js';
import { t } from '../texts/index.js';
import { DropZone } from '../upload/drop-zone.js';
import { useListView, type ListView } from './list-view.js';
import { NewMenu } from './new-menu.js';
import { usePaginator } from './paginators.js';

const ItemTabs = lazy(() => import('../document/item-tabs.js'));
const PaginatorList = lazy(() => import('./paginator-list.js'));

function askToEmptyTrash(): void {
  const { emptyTrash, emptyTrashWarning } = t.browse;
  confirm({
    title: emptyTrash,
    text: emptyTrashWarning,
    action: emptyTrash,
    submit: () => api.DELETE('/items/trash/children'),
  });
}

function EmptyFolder({ folder }: { folder: Item }): ReactNode {
  const { empty } = t.browse;
  if (isTrashed(folder)) return <Empty icon={Trash2} {...empty.trash} />;
  if (folder.space === 'categories') return isRoot(folder) && <Empty icon={Tags} {...empty.categories} />;
  if (!may(folder, 'write')) return <Empty icon={FolderOpen} {...empty.readOnly} />;
  return <Empty icon={FolderOpen} {...(folder.space === 'templates' ? empty.templates : empty.folder)} />;
}

function CategoryMembers({ id, view: { asTiles, sorting } }: { id: string; view: ListView }): ReactNode {
  const list = useFound({ q: `category:${id}`, sort: sorting.sort, order: sorting.order });
  const empty = <Empty icon={Tags} {...t.browse.empty.category} />;
  return <ItemList label={t.browse.members} {...{ list, asTiles, sorting, empty }} withPlace />;
}

export function FolderPage({ folder }: { folder: Item }): ReactNode {
  const [address, changeAddress] = useAddress();
  const view = useListView();
  const { asTiles, sorting } = view;
  const { offered, chosen: paginator, choose } = usePaginator(folder);
  const list = useChildren(folder.id, { sort: sorting.sort, order: sorting.order });
  const [trashed, isCategory] = [isTrashed(folder), folder.space === 'categories'];
  const writable = !trashed && may(folder, 'write');
  const viewLabel = asTiles ? t.browse.showList : t.browse.showThumbnails;
  const listedByPlugin = (label: string): ReactNode =>
    paginator && (
      <Suspense fallback={<Loading />}>
        <PaginatorList key={`${folder.id} ${paginator.name}`} {...{ label, folder, paginator, view }} />
      </Suspense>
    );

  const actions = (
    <>
      {offered.length > 0 && (
        <NativeSelect
          aria-label={t.views.view}
          data={[
            { value: '', label: t.views.standardView },
            ...offered.map(({ name, label }) => ({ value: name, label })),
          ]}
          value={paginator?.name ?? ''}
          onChange={({ target }) => choose(target.value)}
          maw={220}
        />
      )}
      {writable && <NewMenu folder={folder} />}
      {trashed && isRoot(folder) && (
        <Button variant="default" disabled={!list.total} onClick={askToEmptyTrash}>
          {t.browse.emptyTrash}
        </Button>
      )}
      <Tooltip label={viewLabel}>
        <ActionIcon variant="default" size={36} aria-label={viewLabel} onClick={view.toggle}>
          {asTiles ? <List size={18} /> : <LayoutGrid size={18} />}
        </ActionIcon>
      </Tooltip>
      {!trashed && !isRoot(folder) && <Marks item={folder} />}
      <ActionMenu item={folder}>
        <Menu.Item
          component={Link}
          href={withQuery('/search', { within: folder.id, space: trashed && 'trash' })}
          leftSection={<Search size={16} />}
        >
          {t.browse.searchHere}
        </Menu.Item>
        {!trashed && (
          <Menu.Item leftSection={<Info size={16} />} onClick={() => changeAddress({ tab: 'details' })}>
            {t.browse.details}
          </Menu.Item>
        )}
      </ActionMenu>
    </>
  );

  return (
    <Page
      title={nameOf(folder)}
      above={!isRoot(folder) && <ItemBreadcrumbs item={folder} />}
      description={folder.description ?? (isRoot(folder) && t.browse.about[folder.space])}
      actions={actions}
    >
      {writable && !isCategory && <DropZone folder={folder} />}
      {paginator && !isCategory ? (
        listedByPlugin(t.browse.contents)
      ) : (
        <ItemList
          label={t.browse.contents}
          {...{ list, asTiles, sorting }}
          withPlace={trashed}
          empty={<EmptyFolder folder={folder} />}
        />
      )}
      {isCategory && !isRoot(folder) && (
        <Stack component="section" gap={paginator ? 'xs' : 0}>
          <Title order={2}>{t.browse.members}</Title>
          {listedByPlugin(t.browse.members) ?? <CategoryMembers id={folder.id} view={view} />}
        </Stack>
      )}
      <Drawer
        opened={address.has('tab')}
        onClose={() => changeAddress({ tab: null }, { replace: true })}
        title={nameOf(folder)}
        position="right"
        size={480}
        closeButtonProps={{ 'aria-label': t.common.close }}
      >
        <Suspense fallback={<Loading />}>
          <ItemTabs item={folder} />
        </Suspense>
      </Drawer>
    </Page>
  );
}
