import { ActionIcon, Menu } from '@mantine/core';
import { EllipsisVertical } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Item } from '../api/client.js';
import { t } from '../texts/index.js';
import { ACTIONS, actionsFor, BOOKMARK, perform, type Action } from './actions.js';
import { nameOf } from './traits.js';

export function ActionItems({ items, actions }: { items: Item[]; actions: Action[] }): ReactNode {
  return actionsFor(items, actions).map((action) => (
    <Menu.Item key={action.label} leftSection={<action.icon size={16} />} onClick={() => void perform(action, items)}>
      {action.label}
    </Menu.Item>
  ));
}

/** For an item's own page, which has a button for the bookmark. */
export function ActionMenu({ item, children }: { item: Item; children?: ReactNode }): ReactNode {
  return (
    <Menu width={230}>
      <Menu.Target>
        <ActionIcon variant="default" size={36} aria-label={t.actions.menuOf(nameOf(item))}>
          <EllipsisVertical size={18} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        {children}
        <ActionItems items={[item]} actions={ACTIONS.filter((action) => action !== BOOKMARK)} />
      </Menu.Dropdown>
    </Menu>
  );
}
