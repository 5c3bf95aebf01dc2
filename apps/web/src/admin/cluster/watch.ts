import { useQuery } from '@tanstack/react-query';
import { api, bodyOf, type Schemas } from '../../api/client.js';

export type Cluster = Schemas['Cluster'];
export type ClusterNode = Schemas['Node'];

const POLL_MS = 2_000;
export const CHART_MS = 120_000;

export interface Sample {
  at: number;
  /** By node id, for the nodes that were up and had an index. */
  lags: Partial<Record<string, number>>;
}

export interface Watch {
  /** The last answer, which is out of date if there is an `error`. */
  cluster?: Cluster;
  error: Error | null;
  samples: Sample[];
}

export const serves = ({ up, ready }: ClusterNode): boolean => up && ready;

function sampleOf({ head, nodes }: Cluster): Sample {
  const lags = nodes.filter(serves).map(({ id, applied }) => [id, Math.max(head - applied, 0)] as const);
  return { at: Date.now(), lags: Object.fromEntries(lags) };
}

/** A failure is part of the result, so that it stays on the screen during the next attempt. */
async function look(before?: Watch): Promise<Watch> {
  const samples = before?.samples.filter(({ at }) => at > Date.now() - CHART_MS) ?? [];
  try {
    const cluster = await bodyOf(api.GET('/cluster'));
    return { cluster, error: null, samples: [...samples, sampleOf(cluster)] };
  } catch (error) {
    return { cluster: before?.cluster, error: error as Error, samples: [...samples, { at: Date.now(), lags: {} }] };
  }
}

export function useWatch(): Watch & { refetch: () => unknown } {
  const { data = { error: null, samples: [] }, refetch } = useQuery({
    queryKey: ['admin', 'cluster'],
    queryFn: ({ client, queryKey }): Promise<Watch> => look(client.getQueryData(queryKey)),
    refetchInterval: POLL_MS,
    gcTime: 0,
  });
  return { ...data, refetch };
}
