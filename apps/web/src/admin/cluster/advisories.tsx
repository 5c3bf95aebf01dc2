import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client.js';
import { useList } from '../../api/queries.js';
import { Empty } from '../../shared/states.js';
import { advisories as texts, table } from '../../texts/admin.js';
import { Moment } from '../parts/cells.js';
import { ListTable, type Column } from '../parts/data-table.js';
import { Section } from '../parts/section.js';

const COLUMNS: Column<Schemas['Advisory']>[] = [
  { title: table.time, cell: ({ at }) => <Moment at={at} /> },
  { title: table.node, wraps: true, cell: ({ node }) => node },
  { title: texts.event, cell: ({ kind }) => texts.kinds[kind] },
  { title: table.details, wraps: true, cell: ({ detail }) => detail },
];

export function Advisories(): ReactNode {
  const list = useList(
    ['admin', 'advisories'],
    (cursor) => api.GET('/cluster/advisories', { params: { query: { cursor, limit: 8 } } }),
    { refetchInterval: 5_000 },
  );
  const empty = <Empty title={texts.none} hint={texts.noneHint} />;
  return (
    <Section title={texts.title}>
      <ListTable label={texts.title} list={list} columns={COLUMNS} keyOf={({ id }) => id} empty={empty} />
    </Section>
  );
}
