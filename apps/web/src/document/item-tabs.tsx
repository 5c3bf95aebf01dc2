import { Tabs } from '@mantine/core';
import { lazy, Suspense, type ComponentType, type ReactNode } from 'react';
import type { Item } from '../api/client.js';
import { isContainer } from '../items/traits.js';
import { useAddress } from '../shared/address.js';
import { Loading } from '../shared/states.js';
import { t } from '../texts/index.js';
import { AccessTab } from './access-tab.js';
import { DetailsTab } from './details-tab.js';
import { HistoryTab } from './history-tab.js';
import { NotesTab } from './notes-tab.js';
import { VersionsTab } from './versions-tab.js';

interface Tab {
  name: keyof typeof t.document.tabs;
  content: ComponentType<{ item: Item }>;
  fits?: (item: Item) => boolean;
}

const TABS: Tab[] = [
  { name: 'details', content: DetailsTab },
  { name: 'versions', content: VersionsTab, fits: (item) => !isContainer(item) },
  { name: 'notes', content: NotesTab },
  { name: 'access', content: AccessTab },
  { name: 'history', content: HistoryTab },
  { name: 'workflows', content: lazy(() => import('../workflows/runs/runs-tab.js')) },
];

/** A tab that is not shown keeps what was typed in it. */
export default function ItemTabs({ item }: { item: Item }): ReactNode {
  const [address, changeAddress] = useAddress();
  const tabs = TABS.filter(({ fits }) => fits?.(item) ?? true);
  const current = tabs.find(({ name }) => name === address.get('tab')) ?? tabs[0];
  return (
    <Tabs value={current.name} onChange={(tab) => changeAddress({ tab }, { replace: true })}>
      <Tabs.List grow>
        {tabs.map(({ name }) => (
          <Tabs.Tab key={name} value={name} px={6}>
            {t.document.tabs[name]}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {tabs.map(({ name, content: Content }) => (
        <Tabs.Panel key={name} value={name} pt="md">
          <Suspense fallback={<Loading />}>
            <Content item={item} />
          </Suspense>
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}
