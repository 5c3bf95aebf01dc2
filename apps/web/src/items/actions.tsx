import { ArchiveRestore, Copy, Download, FilePlus, FolderInput, Pencil, Star, StarOff } from 'lucide-react';
import { Tag, Trash2, Users, type LucideIcon } from 'lucide-react';
import { navigate } from 'wouter/use-browser-location';
import { api, apiUrl, bodyOf, type Item } from '../api/client.js';
import { hasCode } from '../api/errors.js';
import { itemAddress } from '../shared/address.js';
import { askForName, confirm, openDialog } from '../shared/dialogs.js';
import { download } from '../shared/download.js';
import { notifyFailure } from '../shared/notify.js';
import { t } from '../texts/index.js';
import { changeEach } from './bulk.js';
import { DestinationForm } from './destination-form.js';
import { at, editItem } from './queries.js';
import { TagForm } from './tag-form.js';
import { isContainer, isRoot, isTrashed, may } from './traits.js';

/** Their ids have to fit into one address. */
const MOST_IN_ZIP = 350;

export interface Action {
  label: string;
  icon: LucideIcon;
  /** It is offered if this holds for every chosen item. */
  fits: (item: Item) => boolean;
  onlyOne?: boolean;
  run: (items: Item[]) => unknown;
}

const isLive = (item: Item): boolean => !isTrashed(item) && !isRoot(item);
const isWritable = (item: Item): boolean => isLive(item) && may(item, 'write');
const toTrash = (id: string): Promise<unknown> => api.DELETE('/items/{id}', at(id));
const restore = (id: string, parentId?: string): Promise<unknown> =>
  api.POST('/items/{id}/restore', { ...at(id), body: { parentId } });
const bookmark = (id: string): Promise<unknown> => api.PUT('/bookmarks/{id}', at(id));
const unbookmark = (id: string): Promise<unknown> => api.DELETE('/bookmarks/{id}', at(id));

export const copyTo = (id: string, parentId: string, name?: string): Promise<Item> =>
  bodyOf(api.POST('/items/{id}/copy', { ...at(id), body: { parentId, name } }));

function askForFolder(title: string, action: string, items: Item[], submit: (id: string) => Promise<unknown>): void {
  openDialog(title, <DestinationForm items={items} action={action} submit={submit} />);
}

/** The page of an item that is gone would only say so. */
function leave(item: Item): void {
  if (location.pathname === itemAddress(item.id)) navigate(itemAddress(item.parentId!), { replace: true });
}

function downloadAll(items: Item[]): void {
  if (items.length > MOST_IN_ZIP) throw new Error(t.actions.tooManyForZip(MOST_IN_ZIP));
  if (items.length > 1) download(`${apiUrl('/zip')}?ids=${items.map(({ id }) => id).join()}`);
  else download(apiUrl(`/items/${items[0].id}/${isContainer(items[0]) ? 'zip' : 'content'}`));
}

export const DELETE: Action = {
  label: t.common.delete,
  icon: Trash2,
  fits: (item) => isLive(item) && may(item, 'delete'),
  run: (items) =>
    changeEach(items, t.actions.deleted, async (item) => {
      await toTrash(item.id);
      leave(item);
      return () => restore(item.id);
    }),
};

export const BOOKMARK: Action = {
  label: t.actions.bookmark,
  icon: Star,
  fits: isLive,
  run: (items) => changeEach(items, t.actions.bookmarked, async ({ id }) => void (await bookmark(id))),
};

export const UNBOOKMARK: Action = {
  label: t.actions.unbookmark,
  icon: StarOff,
  fits: () => true,
  run: (items) => changeEach(items, t.actions.unbookmarked, ({ id }) => unbookmark(id).then(() => () => bookmark(id))),
};

const DOWNLOAD: Action = {
  label: t.actions.download,
  icon: Download,
  fits: ({ space }) => space !== 'categories' && space !== 'trash',
  run: downloadAll,
};

export const ACTIONS: Action[] = [
  {
    label: t.actions.useTemplate,
    icon: FilePlus,
    fits: (item) => item.space === 'templates' && !isRoot(item),
    onlyOne: true,
    run: (items) =>
      askForFolder(t.actions.useTemplate, t.common.create, items, async (folder) =>
        navigate(itemAddress((await copyTo(items[0].id, folder)).id)),
      ),
  },
  DOWNLOAD,
  {
    label: t.actions.rename,
    icon: Pencil,
    fits: isWritable,
    onlyOne: true,
    run: ([{ id, name }]) =>
      askForName(t.actions.rename, {
        action: t.actions.rename,
        initial: name,
        submit: (name) => editItem(id, { name }),
      }),
  },
  {
    label: t.actions.move,
    icon: FolderInput,
    fits: isWritable,
    run: (items) =>
      askForFolder(t.actions.moveTitle(t.actions.what(items)), t.actions.moveHere, items, (parentId) =>
        changeEach(items, t.actions.moved, async (item) => {
          await editItem(item.id, { parentId });
          return () => editItem(item.id, { parentId: item.parentId! });
        }),
      ),
  },
  {
    label: t.actions.copy,
    icon: Copy,
    fits: isLive,
    run: (items) =>
      askForFolder(t.actions.copyTitle(t.actions.what(items)), t.actions.copyHere, items, (parentId) =>
        changeEach(items, t.actions.copied, async ({ id }) => {
          const copy = await copyTo(id, parentId);
          return () => toTrash(copy.id);
        }),
      ),
  },
  {
    label: t.actions.tag,
    icon: Tag,
    fits: (item) => isWritable(item) && item.space !== 'categories',
    run: (items) => openDialog(t.actions.tagTitle(t.actions.what(items)), <TagForm items={items} />),
  },
  BOOKMARK,
  {
    label: t.actions.access,
    icon: Users,
    fits: (item) => !isTrashed(item),
    onlyOne: true,
    run: ([{ id }]) => navigate(`${itemAddress(id)}?tab=access`),
  },
  DELETE,
  {
    label: t.actions.restore,
    icon: ArchiveRestore,
    fits: ({ trashed }) => trashed !== null,
    run: (items) =>
      changeEach(items, t.actions.restored, async ({ id }) => {
        await restore(id).catch((error: unknown) => {
          throw hasCode(error, 'conflict') ? new Error(t.actions.formerFolderGone) : error;
        });
        return () => toTrash(id);
      }),
  },
  {
    label: t.actions.restoreTo,
    icon: FolderInput,
    fits: (item) => isTrashed(item) && !isRoot(item),
    run: (items) =>
      askForFolder(t.actions.restoreTo, t.actions.restore, items, (parentId) =>
        changeEach(items, t.actions.restored, ({ id }) => restore(id, parentId).then(() => () => toTrash(id))),
      ),
  },
  {
    label: t.actions.purge,
    icon: Trash2,
    fits: (item) => isTrashed(item) && !isRoot(item),
    run: (items) =>
      confirm({
        title: t.actions.purge,
        text: t.actions.purgeWarning(t.actions.what(items)),
        action: t.actions.purge,
        submit: () =>
          changeEach(items, t.actions.purged, async (item) => {
            await api.DELETE('/items/{id}', { params: { path: { id: item.id }, query: { purge: 'true' } } });
            leave(item);
          }),
      }),
  },
];

export const actionsFor = (items: Item[], actions: Action[]): Action[] =>
  actions.filter(({ fits, onlyOne }) => (!onlyOne || items.length === 1) && items.every(fits));

export async function perform(action: Action, items: Item[]): Promise<void> {
  try {
    await action.run(items);
  } catch (error) {
    notifyFailure(error);
  }
}
