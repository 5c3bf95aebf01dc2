import { Badge } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, bodyOf } from '../api/client.js';
import { formatNumber } from '../shared/format.js';
import { INBOX_POLL_MS } from './queries.js';

/** How many tasks wait for the user, pooled ones included. */
export function TaskCount(): ReactNode {
  const total = useQuery({
    queryKey: ['task-count'],
    queryFn: () => bodyOf(api.GET('/tasks', { params: { query: { limit: 1 } } })),
    refetchInterval: INBOX_POLL_MS,
  }).data?.total;
  return total ? (
    <Badge variant="filled" ml="auto" px={7} flex="none">
      {formatNumber(total)}
    </Badge>
  ) : null;
}
