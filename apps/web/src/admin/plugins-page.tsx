import { Button, Switch } from '@mantine/core';
import { Puzzle, RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, bodyOf, type Schemas } from '../api/client.js';
import { useList, useWrite } from '../api/queries.js';
import { formatTime } from '../shared/format.js';
import { notify } from '../shared/notify.js';
import { Page } from '../shared/page.js';
import { Empty, Loaded } from '../shared/states.js';
import { plugins as texts } from '../texts/automation.js';
import { Aside, Status } from './parts/cells.js';
import { DataTable, type Column } from './parts/data-table.js';
import { Section } from './parts/section.js';

type Plugin = Schemas['Plugin'];

function EnabledSwitch({ name, enabled }: Plugin): ReactNode {
  const write = useWrite((wanted: boolean) =>
    api.PATCH('/plugins/{name}', { params: { path: { name } }, body: { enabled: wanted } }),
  );
  return (
    <Switch
      aria-label={texts.enable(name)}
      checked={write.isPending ? write.variables : enabled}
      onChange={({ target }) => write.isPending || write.mutate(target.checked)}
    />
  );
}

function State({ error, lastFailure }: Plugin): ReactNode {
  if (!error && !lastFailure) return <Status tone="good">{texts.loaded}</Status>;
  return (
    <>
      <Status tone={error ? 'bad' : 'busy'}>{error ? texts.notLoaded : texts.failed}</Status>
      <div>{error ?? lastFailure?.message}</div>
      {lastFailure && <Aside>{texts.failedAt(formatTime(lastFailure.at), lastFailure.node)}</Aside>}
    </>
  );
}

const COLUMNS: Column<Plugin>[] = [
  {
    title: texts.plugin,
    wraps: true,
    cell: ({ name, label, description, file }) => (
      <>
        {label}
        <Aside>{[...new Set([label, name, file, description])].slice(1).filter(Boolean).join(' · ')}</Aside>
      </>
    ),
  },
  { title: texts.kind, cell: ({ kind }) => kind },
  { title: texts.state, wraps: true, cell: (plugin) => <State {...plugin} /> },
  { title: texts.enabled, cell: (plugin) => plugin.kind && <EnabledSwitch {...plugin} /> },
];

function PluginTable({ title, plugins }: { title: string; plugins: Plugin[] }): ReactNode {
  const rows = plugins.toSorted((one, other) => (one.kind ?? '').localeCompare(other.kind ?? ''));
  return (
    <Section title={title}>
      {rows.length === 0 ? (
        <Empty icon={Puzzle} title={texts.none} hint={texts.noneHint} />
      ) : (
        <DataTable
          label={title}
          rows={rows}
          columns={COLUMNS}
          keyOf={({ name, file, error }) => `${file} ${name} ${error}`}
        />
      )}
    </Section>
  );
}

export function PluginsPage(): ReactNode {
  const list = useList(['admin', 'plugins'], (cursor) => api.GET('/plugins', { params: { query: { cursor } } }), {
    refetchInterval: 5_000,
  });
  const reload = useWrite(() => bodyOf(api.POST('/plugins/reload')), {
    onSuccess: ({ items }) => notify(texts.reloaded(items.filter(({ error }) => error).length)),
  });
  return (
    <Page
      title={texts.title}
      description={texts.description}
      actions={
        <Button leftSection={<RefreshCw size={16} />} loading={reload.isPending} onClick={() => reload.mutate()}>
          {texts.reload}
        </Button>
      }
    >
      <Loaded query={list}>
        {(plugins) => (
          <>
            <PluginTable title={texts.own} plugins={plugins.filter(({ builtIn }) => !builtIn)} />
            <PluginTable title={texts.builtIn} plugins={plugins.filter(({ builtIn }) => builtIn)} />
          </>
        )}
      </Loaded>
    </Page>
  );
}
