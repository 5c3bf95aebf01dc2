import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { api, bodyOf, type Schemas } from '../api/client.js';
import { t } from '../texts/index.js';

export type Views = Schemas['Views'];
export type Cell = string | number | boolean | string[] | null | undefined;

/** What plugins offer this user. It is read once, and again only where an administrator can change it. */
export const useViews = (): UseQueryResult<Views> =>
  useQuery({
    queryKey: ['views'],
    queryFn: () => bodyOf(api.GET('/views')),
    staleTime: () => (location.pathname.startsWith('/admin') ? 0 : 'static'),
  });

const unrounded = new Intl.NumberFormat(undefined, { maximumFractionDigits: 10 });

export function formatCell(cell: Cell): string {
  if (typeof cell === 'number') return unrounded.format(cell);
  if (typeof cell === 'boolean') return cell ? t.common.yes : t.common.no;
  return [cell ?? []].flat().join(', ');
}
