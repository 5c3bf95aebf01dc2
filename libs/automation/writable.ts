import { z } from 'zod';
import type { EventName, Variables } from '#libs/plugin-api';
import { DESCRIPTION } from '#libs/repository';
import { faultIn, isStorable } from '#libs/toolkit';

const { title, keywords, categories } = DESCRIPTION.required().shape;

const SHAPES = {
  ...{ title, keywords, categories },
  name: z.string(),
  createdAt: z.iso.datetime({ offset: true }),
  mimeType: z
    .string()
    .toLowerCase()
    .regex(/^[\w.+-]{1,100}\/[\w.+-]{1,150}$/, 'must be a MIME type'),
  file: z.string().min(1),
  properties: z.record(z.string(), z.unknown()),
  allPropertyGroups: z.array(z.string()),
  noteText: z.string().trim().min(1).max(10_000),
  extractor: z.string().nullable(),
};

type Writable = keyof typeof SHAPES;

const DESCRIBED: Writable[] = ['title', 'keywords', 'categories'];
const BYTES: Writable[] = ['file', 'mimeType'];

const WRITABLE: [RegExp, Writable[]][] = [
  [/^(doc|mail)_create$/, ['name', 'createdAt', ...DESCRIBED, ...BYTES]],
  [/^(fld|rec)_create$/, ['name', 'createdAt', ...DESCRIBED]],
  [/^doc_update$/, [...DESCRIBED, ...BYTES]],
  [/_(rename|move)$/, ['name', ...DESCRIBED]],
  [/^prop_group_(add|set)$/, ['properties']],
  [/^prop_group_get_all$/, ['allPropertyGroups']],
  [/^note_(create|update)$/, ['noteText']],
  [/text_extractor$/, ['extractor']],
];

export const writableAt = (event: EventName): Writable[] => WRITABLE.find(([events]) => events.test(event))?.[1] ?? [];

/** What a pre action has made of the writable variables. What it did to the others is dropped. */
export function writtenBy(before: Variables, after: Variables): Partial<Variables> | Error {
  const written: Record<string, unknown> = {};
  for (const name of writableAt(before.event).filter((each) => each in before)) {
    const parsed = SHAPES[name].safeParse(after[name]);
    if (!parsed.success) return new Error(`It set ${faultIn(parsed.error, `variables.${name}`)}`);
    if (!isStorable(parsed.data)) return new Error(`It put a NUL or half a surrogate pair in variables.${name}.`);
    written[name] = parsed.data;
  }
  return written;
}
