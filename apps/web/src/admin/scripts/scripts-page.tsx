import { Tabs } from '@mantine/core';
import type { ReactNode } from 'react';
import { oneOf, useAddress } from '../../shared/address.js';
import { Page } from '../../shared/page.js';
import * as texts from '../../texts/scripts.js';
import { Console } from './console.js';
import { DataSources } from './data-sources.js';
import { Hosts } from './hosts.js';
import { Libraries } from './libraries.js';
import { ScheduledScripts } from './scheduled-scripts.js';

const TABS = [
  { name: 'console', title: texts.scriptConsole.title, Content: Console },
  { name: 'libraries', title: texts.libraries.title, Content: Libraries },
  { name: 'scheduled', title: texts.scheduled.title, Content: ScheduledScripts },
  { name: 'data-sources', title: texts.dataSources.title, Content: DataSources },
  { name: 'hosts', title: texts.hosts.title, Content: Hosts },
];
const NAMES = TABS.map(({ name }) => name);

export function ScriptsPage(): ReactNode {
  const [address, changeAddress] = useAddress();
  const chosen = oneOf(NAMES, address.get('tab')) ?? 'console';
  return (
    <Page title={texts.scripts.title} description={texts.scripts.description}>
      <Tabs value={chosen} onChange={(tab) => changeAddress({ tab }, { replace: true })} keepMounted={false}>
        <Tabs.List>
          {TABS.map(({ name, title }) => (
            <Tabs.Tab key={name} value={name}>
              {title}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {TABS.map(({ name, Content }) => (
          <Tabs.Panel key={name} value={name} pt="md">
            <Content />
          </Tabs.Panel>
        ))}
      </Tabs>
    </Page>
  );
}
