import { useQuery } from '@tanstack/react-query';
import { api, bodyOf, type Schemas } from '../api/client.js';

export type Task = Schemas['Task'];
export type WorkflowField = Schemas['WorkflowField'];

export const INBOX_POLL_MS = 15_000;

/** How many tasks wait for the user, pooled ones included. */
export const useTaskCount = (): number | undefined =>
  useQuery({
    queryKey: ['task-count'],
    queryFn: () => bodyOf(api.GET('/tasks', { params: { query: { limit: 1 } } })),
    refetchInterval: INBOX_POLL_MS,
  }).data?.total;
