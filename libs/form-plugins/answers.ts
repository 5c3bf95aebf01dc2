// What the plugins of forms may answer.
import { z } from 'zod';
import type { Option } from '#libs/forms';

const MAX_CHOICES = 10_000;
const MAX_COMPLAINT_LENGTH = 1_000;

/** As a submitted value is tidied, so that an option equals what is stored for it. */
const value = z.union([z.string(), z.number()]).transform((given) => String(given).normalize().trim());

const choice = z
  .union([value.transform((text) => ({ value: text, label: text })), z.object({ value, label: z.string().optional() })])
  .transform(({ value, label }): Option => ({ value, label: label || value, selected: false }));

export const CHOICES = z.array(choice).max(MAX_CHOICES);
export const SUGGESTIONS = z.array(value.pipe(z.string())).max(MAX_CHOICES);
export const LABEL = z.string().nullish();
export const COMPLAINT = z
  .string()
  .transform((text) => text.slice(0, MAX_COMPLAINT_LENGTH))
  .nullish();
export const COMPLAINTS = z.union([COMPLAINT, z.record(z.string(), COMPLAINT)]);
export const ENTRIES = z.record(z.string(), z.unknown());

/** The part of a field that an interceptor may change. */
export const SHOWN_FIELD = z.object({
  label: z.string(),
  readonly: z.boolean(),
  hidden: z.boolean(),
  options: CHOICES,
});
