import { z } from 'zod';
import type { ScannedPage } from '#libs/extractors';
import { patternFault } from '#libs/forms';

export const MAX_PAGES = 5;

const text = (max: number): z.ZodString =>
  z
    .string()
    .trim()
    .min(1)
    .max(max)
    .refine((typed) => typed.isWellFormed() && !typed.includes('\0'), 'must be plain text');
const share = z.number().min(0).max(1);

const zone = z
  .strictObject({
    page: z.int().min(1).max(MAX_PAGES).default(1),
    ...{ left: share, top: share, width: share.gt(0), height: share.gt(0) },
  })
  .refine(({ left, top, width, height }) => Math.max(left + width, top + height) <= 1.0001, 'must lie on the page')
  .meta({ id: 'OcrZone', description: "In shares of the page's width and height, from its top left corner." });

const pattern = z
  .string()
  .min(1)
  .max(1_000)
  .superRefine((source, context) => {
    const message = patternFault(source);
    if (message) context.addIssue({ code: 'custom', message });
  });

const reading = {
  zone,
  parser: text(200),
  pattern: pattern.optional().describe('A regular expression. The parser gets its first group, or else its match.'),
  parameter: text(1_000).optional(),
};

function isLocale(tag: string): boolean {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(tag).length > 0;
  } catch {
    return false;
  }
}

export const OCR_TEMPLATE = z.strictObject({
  name: text(200),
  enabled: z.boolean().default(true),
  group: text(200).describe('The property group that is filled.'),
  locale: text(35)
    .refine(isLocale, 'must be a language tag such as de-DE')
    .optional()
    .describe('Decides what 03/04/2027 and 1,234 mean.'),
  controls: z
    .array(z.strictObject({ ...reading, expected: text(1_000) }))
    .max(10)
    .default([]),
  fields: z
    .array(z.strictObject({ ...reading, property: text(200) }))
    .max(50)
    .default([]),
});

export type Definition = z.infer<typeof OCR_TEMPLATE>;
export type Zone = z.infer<typeof zone>;
export type Control = Definition['controls'][number];
export type CapturedField = Definition['fields'][number];

/** Its pages are PNG files in a folder named `id`. */
export interface Sample {
  id: string;
  pages: ScannedPage[];
}

export interface Template {
  id: string;
  definition: Definition;
  sample: Sample | null;
}
