import { Text } from '@mantine/core';
import { History } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, type Item } from '../api/client.js';
import { useList } from '../api/queries.js';
import { formatTime } from '../shared/format.js';
import { Empty } from '../shared/states.js';
import { t } from '../texts/index.js';
import { Entries } from './entries.js';

function describe(action: string, details: Record<string, unknown> | null): string {
  const about = [details?.version, details?.comment].filter((part) => typeof part === 'string' && part);
  return [t.document.events[action] ?? action, ...(about as string[])].join(' · ');
}

export function HistoryTab({ item: { id } }: { item: Item }): ReactNode {
  const list = useList(['history', id], (cursor) =>
    api.GET('/items/{id}/history', { params: { path: { id }, query: { cursor, limit: 30 } } }),
  );
  return (
    <Entries list={list} empty={<Empty icon={History} {...t.document.noHistory} />}>
      {({ id, at, actor, action, details }) => (
        <li key={id}>
          <Text size="sm">{describe(action, details)}</Text>
          <Text size="xs" c="dimmed">
            {t.document.whenBy(formatTime(at), actor)}
          </Text>
        </li>
      )}
    </Entries>
  );
}
