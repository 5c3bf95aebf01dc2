import { Button, Chip, Group } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, bodyOf, type Item } from '../api/client.js';
import { useList, useWrite } from '../api/queries.js';
import { itemAddress, oneOf, useAddress } from '../shared/address.js';
import { formatDay, formatSize } from '../shared/format.js';
import { notify } from '../shared/notify.js';
import { Page } from '../shared/page.js';
import { Empty } from '../shared/states.js';
import { extraction as texts } from '../texts/admin.js';
import { Aside, CellLink, RowButton, Status } from './parts/cells.js';
import { ListTable, type Column } from './parts/data-table.js';

const STATES = ['pending', 'failed', 'encrypted', 'unsupported'] as const;
type State = (typeof STATES)[number];

const TONES = { pending: 'busy', failed: 'bad', encrypted: 'neutral', unsupported: 'neutral', done: 'good' } as const;
const POLLING = { refetchInterval: 5_000 };

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/')) || '/';

const COLUMNS: Column<Item>[] = [
  {
    title: texts.document,
    wraps: true,
    cell: ({ id, name, path, space, spaceOwner }) => (
      <>
        <CellLink href={itemAddress(id)}>{name}</CellLink>
        <Aside>{space === 'shared' ? folderOf(path) : texts.elsewhere(folderOf(path), space, spaceOwner)}</Aside>
      </>
    ),
  },
  {
    title: texts.state,
    cell: ({ extraction }) =>
      extraction && <Status tone={TONES[extraction.state]}>{texts.states[extraction.state]}</Status>,
  },
  { title: texts.reason, wraps: true, cell: ({ extraction }) => extraction?.reason },
  { title: texts.size, cell: ({ size }) => formatSize(size ?? 0) },
  { title: texts.modified, cell: ({ modifiedAt }) => formatDay(modifiedAt) },
];

function RetryButton({ item: { id, name } }: { item: Item }): ReactNode {
  const retry = useWrite(() => api.POST('/items/{id}/extraction/retry', { params: { path: { id } } }), {
    onSuccess: () => notify(texts.queued(1)),
  });
  return <RowButton label={texts.retry} subject={name} loading={retry.isPending} onClick={() => retry.mutate()} />;
}

function useTotal(state: State | undefined): number | undefined {
  const read = (): Promise<{ total?: number }> =>
    bodyOf(api.GET('/extraction', { params: { query: { state, limit: 1 } } }));
  return useQuery({ queryKey: ['admin', 'extraction-total', state], queryFn: read, ...POLLING }).data?.total;
}

function StateChip({ state }: { state?: State }): ReactNode {
  return <Chip value={state ?? ''}>{texts.withTotal(state ? texts.states[state] : texts.all, useTotal(state))}</Chip>;
}

function RetryAllButton({ state }: { state: Exclude<State, 'pending'> }): ReactNode {
  const total = useTotal(state);
  const retry = useWrite(() => bodyOf(api.POST('/extraction/retry', { body: { states: [state] } })), {
    onSuccess: ({ queued }) => notify(texts.queued(queued)),
  });
  return (
    <Button variant="default" disabled={!total} loading={retry.isPending} onClick={() => retry.mutate()}>
      {texts.retryAll[state]}
    </Button>
  );
}

export function ExtractionPage(): ReactNode {
  const [address, changeAddress] = useAddress();
  const state = oneOf(STATES, address.get('state'));
  const list = useList(
    ['admin', 'extraction', state],
    (cursor) => api.GET('/extraction', { params: { query: { state, cursor, limit: 50 } } }),
    POLLING,
  );
  return (
    <Page
      title={texts.title}
      description={texts.description}
      actions={state !== 'pending' && <RetryAllButton state={state ?? 'failed'} />}
    >
      <Chip.Group value={state ?? ''} onChange={(chosen) => changeAddress({ state: chosen })}>
        <Group gap={6} role="radiogroup" aria-label={texts.state}>
          <StateChip />
          {STATES.map((each) => (
            <StateChip key={each} state={each} />
          ))}
        </Group>
      </Chip.Group>
      <ListTable
        label={texts.title}
        list={list}
        columns={COLUMNS}
        keyOf={({ id }) => id}
        actions={(item) => item.extraction?.state !== 'pending' && <RetryButton item={item} />}
        empty={<Empty icon={CircleCheck} title={texts.none} hint={state ? texts.noneInState : texts.noneHint} />}
      />
    </Page>
  );
}
