import { z } from 'zod';
import { readDate } from '#libs/openkm';

const first = (value: unknown): unknown => (Array.isArray(value) ? value[0] : value) ?? undefined;
const unlessBlank = (value: unknown): unknown => (first(value) === '' ? undefined : first(value));

export const required = <T extends z.ZodType>(type: T): z.ZodPreprocess<T> => z.preprocess(unlessBlank, type);
/** Programs send what they do not mean to give as empty text or as null. */
export const optional = <T extends z.ZodType>(type: T): z.ZodPreprocess<z.ZodOptional<T>> =>
  z.preprocess(unlessBlank, type.optional());
/** Absent, one value or an array. */
export const many = <T extends z.ZodType>(type: T, max = 1000): z.ZodPreprocess<z.ZodArray<T>> =>
  z.preprocess((value) => [value ?? []].flat().filter((one) => one !== ''), z.array(type).max(max));
/** A bean inside another. An empty one arrives as empty text. */
export const nested = <Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodPreprocess<z.ZodObject<z.util.Writeable<Shape>>> =>
  z.preprocess((value) => (typeof value === 'string' && value.trim() === '' ? {} : (value ?? {})), z.object(shape));

export const upTo = (length: number): z.ZodString => z.string().max(length);
export const text = required(z.string());
export const optionalText = optional(z.string());
export const textOrEmpty = z.preprocess(first, z.string().default(''));

/** As in Java, anything but `true` is false. */
export const flag = textOrEmpty.transform((value) => value.trim().toLowerCase() === 'true');

export const whole = (max = Number.MAX_SAFE_INTEGER): z.ZodType<number, string> =>
  z.string().trim().regex(/^\d+$/, 'must be a whole number').transform(Number).pipe(z.number().max(max));

export const date = z
  .string()
  .transform(readDate)
  .pipe(z.date({ error: 'must be a date such as 20240131090507 or 2024-01-31T09:05:07+01:00' }));

/** What `extendedCopy` and its like take along. Chancery has no wiki. */
export const FLAGS = { categories: flag, keywords: flag, propertyGroups: flag, notes: flag };

type Carried = Record<'categories' | 'keywords' | 'notes' | 'properties', boolean>;

export const carriedBy = ({
  categories,
  keywords,
  propertyGroups,
  notes,
}: Record<keyof typeof FLAGS, boolean>): Carried => ({
  categories,
  keywords,
  notes,
  properties: propertyGroups,
});
