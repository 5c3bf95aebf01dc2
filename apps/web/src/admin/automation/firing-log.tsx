import { Checkbox } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { api, type Schemas } from '../../api/client.js';
import { useList } from '../../api/queries.js';
import { itemAddress } from '../../shared/address.js';
import { Empty } from '../../shared/states.js';
import { table } from '../../texts/admin.js';
import { rules as texts } from '../../texts/automation.js';
import { Aside, CellLink, Moment, Status, type Tone } from '../parts/cells.js';
import { ListTable, type Column } from '../parts/data-table.js';
import { Section } from '../parts/section.js';

type Firing = Schemas['Firing'];

const TONES: Record<Firing['outcome'], Tone> = {
  done: 'good',
  refused: 'neutral',
  failed: 'bad',
  waiting: 'busy',
  running: 'busy',
};

const COLUMNS: Column<Firing>[] = [
  {
    title: table.time,
    cell: ({ at, node }) => (
      <>
        <Moment at={at} />
        <Aside>{node}</Aside>
      </>
    ),
  },
  {
    title: texts.rule,
    wraps: true,
    cell: ({ rule, event }) => (
      <>
        {rule}
        <Aside>{texts.events[event]}</Aside>
      </>
    ),
  },
  {
    title: texts.item,
    wraps: true,
    cell: ({ itemId, path }) => (itemId ? <CellLink href={itemAddress(itemId)}>{path ?? itemId}</CellLink> : path),
  },
  { title: texts.user, wraps: true, cell: ({ user }) => user },
  {
    title: texts.outcome,
    wraps: true,
    cell: ({ outcome, message }) => (
      <>
        <Status tone={TONES[outcome]}>{texts.outcomes[outcome]}</Status>
        {message && <div>{message}</div>}
      </>
    ),
  },
];

export function FiringLog({ ruleId }: { ruleId?: string }): ReactNode {
  const [onlyFailures, setOnlyFailures] = useState(false);
  const query = { ruleId, outcome: onlyFailures ? ('failed' as const) : undefined, limit: 50 };
  const list = useList(
    ['admin', 'firings', query],
    (cursor) => api.GET('/automation/log', { params: { query: { ...query, cursor } } }),
    {
      refetchInterval: 3_000,
    },
  );
  return (
    <Section
      title={texts.log}
      description={texts.logHint}
      actions={
        <Checkbox
          label={texts.onlyFailures}
          checked={onlyFailures}
          onChange={({ target }) => setOnlyFailures(target.checked)}
        />
      }
    >
      <ListTable
        label={texts.log}
        list={list}
        columns={COLUMNS}
        keyOf={({ id }) => id}
        empty={<Empty title={texts.emptyLog} hint={texts.emptyLogHint} />}
      />
    </Section>
  );
}
