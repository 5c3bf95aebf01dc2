// What the plugins of views may answer.
import { z } from 'zod';
import type { Column } from '#libs/plugin-api';

export const MAX_ROWS = 100_000;
const MAX_CURSOR_LENGTH = 2_000;

const CELL = z
  .union([z.string(), z.number(), z.boolean(), z.array(z.string()), z.date().transform((date) => date.toISOString())])
  .nullish()
  .transform((cell) => cell ?? null);
export type Cell = z.infer<typeof CELL>;
export const CELLS = z.record(z.string(), CELL);

const NO_ITEM = 'must be an item or its id';
const id = z.guid(NO_ITEM).toLowerCase();

/** Only the id is believed. The item is read again, with the caller's rights. */
export const ITEM_ID = z.union([id, z.object({ id }).transform((item) => item.id)], NO_ITEM);

export const batchOf = <Row>(row: z.ZodType<Row>): z.ZodType<{ rows: Row[]; next?: string | null }> =>
  z.object({ rows: z.array(row).max(MAX_ROWS), next: z.string().max(MAX_CURSOR_LENGTH).nullish() });

/** One cell for each column, and nothing else. */
export const cellsIn = (columns: readonly Column[], cells: Record<string, Cell> = {}): Record<string, Cell> =>
  Object.fromEntries(columns.map(({ name }) => [name, Object.hasOwn(cells, name) ? cells[name] : null]));
