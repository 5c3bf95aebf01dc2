import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client.js';
import { useWrite } from '../../api/queries.js';
import { replication as texts } from '../../texts/replication.js';
import { Status } from '../parts/cells.js';
import { DataTable, type Column } from '../parts/data-table.js';
import { Section } from '../parts/section.js';
import { ItemName } from './item-name.js';

type Compared = Schemas['ReplicationComparison'];

const TONES = { missing: 'bad', differs: 'busy', extra: 'neutral' } as const;
const COLUMNS: Column<Compared['differences'][number]>[] = [
  { title: texts.path, wraps: true, cell: ({ itemId, path }) => <ItemName itemId={itemId} name={path} /> },
  { title: texts.difference, cell: ({ kind }) => <Status tone={TONES[kind]}>{texts.kinds[kind]}</Status> },
  { title: texts.fields, wraps: true, cell: ({ fields }) => fields.join(', ') },
];

export function Comparison({ result, onRepaired }: { result: Compared; onRepaired: () => void }): ReactNode {
  const { items, total, differences } = result;
  const repair = useWrite(() => api.POST('/replication/run', { params: { query: { full: 'true' } } }), {
    onSuccess: onRepaired,
  });
  const button = differences.some(({ kind }) => kind === 'missing') && (
    <Button variant="default" size="xs" loading={repair.isPending} onClick={() => repair.mutate()}>
      {texts.copyMissing}
    </Button>
  );
  const summary = total === 0 ? texts.equal(items) : texts.unequal(total, differences.length);
  return (
    <Section title={texts.comparison} description={summary} actions={button}>
      {total > 0 && <DataTable label={texts.comparison} rows={differences} columns={COLUMNS} keyOf={(_, n) => n} />}
    </Section>
  );
}
