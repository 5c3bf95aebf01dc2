import { Alert, Button, Menu } from '@mantine/core';
import { Download, FileDown, FileSearch, Lock, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { AskButton } from '../ai/ask-button.js';
import { api, apiUrl, withQuery, type Item } from '../api/client.js';
import { useWrite } from '../api/queries.js';
import { ActionMenu } from '../items/action-menu.js';
import { ItemBreadcrumbs } from '../items/breadcrumbs.js';
import { kindOf } from '../items/item-icon.js';
import { Marks } from '../items/marks.js';
import { at } from '../items/queries.js';
import { isTrashed } from '../items/traits.js';
import { isAdmin, useUser } from '../session/user.js';
import { download } from '../shared/download.js';
import { formatSize, formatTime } from '../shared/format.js';
import { Page } from '../shared/page.js';
import { t } from '../texts/index.js';
import classes from './document.module.css';
import ItemTabs from './item-tabs.js';
import { Preview } from './preview.js';
import { CaptureMenuItem } from './scan-capture.js';
import { askForVersion, useMayReplace } from './version-form.js';

function LockNotice({ item, lock }: { item: Item; lock: NonNullable<Item['lock']> }): ReactNode {
  const user = useUser();
  const own = lock.owner === user.name;
  const unlock = useWrite(() =>
    api.DELETE('/items/{id}/lock', { params: { path: { id: item.id }, query: own ? {} : { force: 'true' } } }),
  );
  return (
    <Alert
      role="status"
      variant="default"
      bg="var(--surface-chosen)"
      icon={<Lock size={18} />}
      title={t.items.lockedBy(lock)}
      p="sm"
    >
      {t.document.lockHint(formatTime(lock.since), own)}{' '}
      {(own || isAdmin(user)) && (
        <Button variant="default" size="compact-sm" loading={unlock.isPending} onClick={() => unlock.mutate()}>
          {lock.checkedOut ? t.document.cancelCheckOut : t.document.unlock}
        </Button>
      )}
    </Alert>
  );
}

function Actions({ item }: { item: Item }): ReactNode {
  const content = apiUrl(`/items/${item.id}/content`);
  const mayReplace = useMayReplace(item);
  const checkOut = useWrite(() => api.POST('/items/{id}/checkout', at(item.id)), {
    onSuccess: () => download(content),
  });
  const lock = useWrite(() => api.POST('/items/{id}/lock', at(item.id)));
  return (
    <>
      <Button
        component="a"
        href={content}
        download
        variant="default"
        leftSection={<Download size={16} />}
        visibleFrom="xs"
      >
        {t.actions.download}
      </Button>
      {mayReplace &&
        (item.lock?.checkedOut ? (
          <Button onClick={() => askForVersion(item)}>{t.document.checkIn}</Button>
        ) : (
          <Button variant="default" loading={checkOut.isPending} onClick={() => checkOut.mutate()}>
            {t.document.checkOut}
          </Button>
        ))}
      <AskButton item={item} />
      {!isTrashed(item) && <Marks item={item} />}
      <ActionMenu item={item}>
        {item.mimeType !== 'application/pdf' && (
          <Menu.Item
            component="a"
            href={apiUrl(`/items/${item.id}/convert`, { format: 'pdf' })}
            download
            leftSection={<FileDown size={16} />}
          >
            {t.document.asPdf}
          </Menu.Item>
        )}
        <Menu.Item
          component={Link}
          href={withQuery('/search', { like: item.id })}
          leftSection={<FileSearch size={16} />}
        >
          {t.document.similar}
        </Menu.Item>
        <CaptureMenuItem item={item} />
        {mayReplace && !item.lock && (
          <Menu.Item leftSection={<Lock size={16} />} onClick={() => lock.mutate()}>
            {t.document.lock}
          </Menu.Item>
        )}
      </ActionMenu>
    </>
  );
}

export default function DocumentPage({ item }: { item: Item }): ReactNode {
  const facts = [t.items.kinds[kindOf(item)], formatSize(item.size ?? 0), t.document.version(item.version ?? '')];
  return (
    <Page
      title={item.name}
      above={<ItemBreadcrumbs item={item} />}
      description={facts.join(' · ')}
      actions={<Actions item={item} />}
    >
      {item.lock && <LockNotice item={item} lock={item.lock} />}
      {isTrashed(item) && (
        <Alert role="status" color="gray" icon={<Trash2 size={18} />} p="sm">
          {t.document.inTrash}
        </Alert>
      )}
      <div className={classes.columns}>
        <Preview item={item} />
        <ItemTabs item={item} />
      </div>
    </Page>
  );
}
