import { Button } from '@mantine/core';
import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client.js';
import { useList } from '../../api/queries.js';
import { confirm } from '../../shared/dialogs.js';
import { formatSize } from '../../shared/format.js';
import { Empty } from '../../shared/states.js';
import { deadLetters as texts, table } from '../../texts/admin.js';
import { Aside, Moment } from '../parts/cells.js';
import { ListTable, type Column } from '../parts/data-table.js';
import { Section } from '../parts/section.js';

const SHOWN = 20;

const COLUMNS: Column<Schemas['DeadLetter']>[] = [
  { title: table.time, cell: ({ at }) => <Moment at={at} /> },
  { title: table.node, wraps: true, cell: ({ node }) => node },
  { title: texts.reason, wraps: true, cell: ({ reason }) => reason },
  {
    title: texts.message,
    wraps: true,
    cell: ({ excerpt, topic, size, deliveries }) => (
      <>
        <code>{excerpt}</code>
        <Aside>{texts.about(topic, formatSize(size), deliveries)}</Aside>
      </>
    ),
  },
];

function discard(): void {
  const submit = (): Promise<unknown> => api.DELETE('/cluster/dead-letters');
  confirm({ title: texts.discardTitle, text: texts.discardWarning, action: texts.discard, submit });
}

export function DeadLetters(): ReactNode {
  const list = useList(
    ['admin', 'dead-letters'],
    () => api.GET('/cluster/dead-letters', { params: { query: { limit: SHOWN } } }),
    { refetchInterval: 10_000 },
  );
  const { total = 0 } = list;
  return (
    <Section
      title={texts.title}
      description={total > SHOWN && texts.oldest(SHOWN, total)}
      actions={
        total > 0 && (
          <Button variant="default" size="xs" onClick={discard}>
            {texts.discard}
          </Button>
        )
      }
    >
      <ListTable
        label={texts.title}
        list={list}
        columns={COLUMNS}
        keyOf={(_, position) => position}
        empty={<Empty icon={CircleCheck} title={texts.none} hint={texts.noneHint} />}
      />
    </Section>
  );
}
