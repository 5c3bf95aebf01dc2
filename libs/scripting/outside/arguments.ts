import type { z } from 'zod';
import { Problem } from '#libs/platform';
import { faultIn } from '#libs/toolkit';

export const MAX_ANSWER_BYTES = 16 * 2 ** 20;

export function checked<T>(call: string, shape: z.ZodType<T>, given: object): T {
  const parsed = shape.safeParse(given);
  if (parsed.success) return parsed.data;
  throw new Problem('bad-request', `${call}: ${faultIn(parsed.error)}`);
}

export const tooLarge = (name: string): Problem =>
  new Problem('too-large', `The answer of "${name}" has more than ${MAX_ANSWER_BYTES / 2 ** 20} MB.`);
