import { QueryError } from '../query/query.js';
import type { SortOrder } from '../types.js';

/** The last hit of a page, in terms that mean the same in every index. A null value is a missing one. */
export interface PageEnd {
  value: number | string | null;
  id: string;
}

export function encodeCursor({ value, id }: PageEnd): string {
  return Buffer.from(JSON.stringify([value, id])).toString('base64url');
}

export function decodeCursor(cursor: string, sort: SortOrder | undefined): PageEnd {
  let parsed: unknown;
  try {
    parsed = JSON.parse(Buffer.from(cursor, 'base64url').toString());
  } catch {
    parsed = null;
  }
  const [value, id] = Array.isArray(parsed) ? (parsed as unknown[]) : [];
  const fits = value === null ? sort !== undefined : typeof value === (sort?.kind === 'tag' ? 'string' : 'number');
  if (!fits || typeof id !== 'string') throw new QueryError('The cursor does not come from a search in this order.');
  return { value: value as PageEnd['value'], id };
}
