import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client.js';
import { useList, useWrite, type List } from '../../api/queries.js';
import { replication as texts } from '../../texts/replication.js';
import { Moment } from '../parts/cells.js';
import { ListTable, type Column } from '../parts/data-table.js';
import { Section } from '../parts/section.js';
import { ItemName } from './item-name.js';

type ReplicationEvent = Schemas['ReplicationEvent'];

const columnsWith = (title: string, text: 'message' | 'conflict'): Column<ReplicationEvent>[] => [
  { title: texts.item, wraps: true, cell: ({ itemId, name }) => <ItemName itemId={itemId} name={name} /> },
  { title: texts.event, cell: ({ action }) => action },
  { title, wraps: true, cell: (event) => event[text] },
  { title: texts.fetched, cell: ({ fetchedAt }) => <Moment at={fetchedAt} /> },
];

function useEvents(filter: { state: 'ERROR' } | { conflicts: 'true' }): List<ReplicationEvent> {
  return useList(
    ['admin', 'replication', 'events', filter],
    (cursor) => api.GET('/replication/events', { params: { query: { ...filter, cursor, limit: 20 } } }),
    { refetchInterval: 5_000 },
  );
}

export function Errors(): ReactNode {
  const list = useEvents({ state: 'ERROR' });
  return (
    <Section title={texts.errors} description={texts.errorsHint}>
      <ListTable
        label={texts.errors}
        list={list}
        columns={columnsWith(texts.cause, 'message')}
        keyOf={({ id }) => id}
      />
    </Section>
  );
}

export function Conflicts(): ReactNode {
  const list = useEvents({ conflicts: 'true' });
  const newest = list.data?.[0]?.id;
  const dismiss = useWrite(() => api.DELETE('/replication/conflicts', { params: { query: { through: newest } } }));
  const button = (
    <Button variant="default" size="xs" disabled={!newest} loading={dismiss.isPending} onClick={() => dismiss.mutate()}>
      {texts.dismiss}
    </Button>
  );
  return (
    <Section title={texts.conflicts} description={texts.conflictsHint} actions={button}>
      <ListTable
        label={texts.conflicts}
        list={list}
        columns={columnsWith(texts.outcome, 'conflict')}
        keyOf={({ id }) => id}
      />
    </Section>
  );
}
