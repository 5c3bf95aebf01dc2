import { z } from 'zod';
import { Problem } from './errors.js';

export interface PageRequest {
  limit: number;
  cursor?: string;
}

export interface Page<T> {
  items: T[];
  total?: number;
  next: string | null;
}

/** The position that a cursor stands for; undefined on the first page. */
export function readCursor<T>({ cursor }: PageRequest, shape: z.ZodType<T>): T | undefined {
  if (!cursor) return undefined;
  try {
    return shape.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()));
  } catch {
    throw new Problem('bad-request', 'The cursor is not one that this list gave out.');
  }
}

/** For histories, which are paged by a falling row id. */
export const idBefore = (request: PageRequest): number => readCursor(request, z.int()) ?? Number.MAX_SAFE_INTEGER;

/** Makes a page of rows that were fetched with a limit one higher than was asked for. */
export function toPage<T>(
  rows: T[],
  { limit }: PageRequest,
  positionOf: (last: T) => unknown,
  total?: number,
): Page<T> {
  const items = rows.slice(0, limit);
  const next =
    rows.length > limit ? Buffer.from(JSON.stringify(positionOf(items[limit - 1]))).toString('base64url') : null;
  return { items, total, next };
}

/** Pages a short list that is held whole. */
export function pageOfList<T>(all: readonly T[], request: PageRequest): Page<T> {
  const start = readCursor(request, z.int().min(0)) ?? 0;
  return toPage(all.slice(start, start + request.limit + 1), request, () => start + request.limit, all.length);
}
