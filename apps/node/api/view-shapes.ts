import { z } from 'zod';
import { SEARCH_ACTIONS, SEARCH_FIELDS, STANDARD_COLUMNS } from '#libs/plugins';

export const cell = z.union([z.string(), z.number(), z.boolean(), z.array(z.string())]).nullable();
export const cells = z.record(z.string(), cell).describe('By the name of their column.');
export const column = z.object({ name: z.string(), label: z.string() });
export const separator = z.enum(['comma', 'semicolon']).default('comma');

const entry = z.object({ name: z.string(), label: z.string(), description: z.string().optional() });

export const viewsShape = z
  .object({
    reports: z.array(entry),
    itemProperties: z.array(entry),
    paginators: z.array(
      entry.extend({
        columns: z.array(column.extend({ sortable: z.boolean().optional() })),
        standardColumns: z.array(z.enum(STANDARD_COLUMNS)),
        inFolders: z.boolean(),
        inCategories: z.boolean(),
      }),
    ),
    searches: z.array(
      entry.extend({ fields: z.array(z.enum(SEARCH_FIELDS)), actions: z.array(z.enum(SEARCH_ACTIONS)) }),
    ),
  })
  .meta({ id: 'Views' });
