import { z } from 'zod';
import { SPACES } from '#libs/repository';

export const timestamp = z.iso.datetime();
export const flag = z.stringbool().optional();
export const space = z.enum(SPACES);
/** An id, or `root`, `personal`, `trash`, `templates` or `categories`. */
export const itemReference = z.string().min(1).max(100);
export const pathStart = z.object({
  space: space.default('shared'),
  within: itemReference.optional().describe('The folder at which the path starts, in place of the root of a space.'),
});

export const limit = (fallback: number, max = 1000): z.ZodDefault<z.ZodCoercedNumber> =>
  z.coerce.number().int().min(1).max(max).default(fallback);

export const paging = z.object({ limit: limit(100), cursor: z.string().max(4000).optional() });
export type Paging = z.infer<typeof paging>;

export const pageOf = (item: z.ZodType): z.ZodType =>
  z.object({ items: z.array(item), total: z.int().optional(), next: z.string().nullable() });

/** A query parameter that lists values with commas between. */
export const commaList = <T extends z.ZodType<unknown, string>>(
  value: T,
  max: number,
): z.ZodType<z.output<T>[], string> =>
  z
    .string()
    .transform((text) => text.split(',').filter(Boolean))
    .pipe(z.array(value).max(max));
