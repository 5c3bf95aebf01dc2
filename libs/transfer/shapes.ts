import { z } from 'zod';
import { RIGHTS } from '#libs/repository';

export const MAX_ENTRIES = 500;

/** PostgreSQL stores neither NUL nor half a surrogate pair. */
const text = z.string().refine((value) => !value.includes('\0') && value.isWellFormed(), 'holds NUL or broken Unicode');
const word = text.min(1).max(255);
const moment = z.iso.datetime().refine((value) => !value.startsWith('0000'), 'is before the year 1');
const id = z.guid().toLowerCase();

const grant = z
  .strictObject({ user: word.optional(), role: word.optional(), allow: z.array(z.enum(RIGHTS)) })
  .refine(({ user, role }) => (user === undefined) !== (role === undefined), 'must name either a user or a role');

const version = z.strictObject({
  version: word,
  mimeType: word.regex(/^[\w.+-]+\/[\w.+-]+$/).optional(),
  comment: text.optional(),
  createdAt: moment.optional(),
  createdBy: word.optional(),
});

const note = z.strictObject({
  id: id.optional(),
  text,
  author: word.optional(),
  createdAt: moment.optional(),
  modifiedAt: moment.optional(),
});

/** All that an item was in the system that it comes from. */
export const ORIGINAL = z.strictObject({
  id: id.optional(),
  createdAt: moment.optional(),
  createdBy: word.optional(),
  modifiedAt: moment.optional(),
  modifiedBy: word.optional(),
  title: text.optional(),
  description: text.optional(),
  keywords: z.array(text).optional(),
  categories: z
    .array(z.strictObject({ id: id.optional(), path: text.optional() }))
    .optional()
    .describe('Each path starts at the root of the categories space.'),
  notes: z.array(note).optional(),
  properties: z.record(word, z.record(word, z.union([text, z.boolean(), z.array(text)]))).optional(),
  subscribers: z.array(word).optional(),
  access: z.array(grant).optional().describe('Every grant that counts for the item, its own or inherited.'),
  permissions: z
    .strictObject({ inherit: z.boolean(), grants: z.array(grant) })
    .optional()
    .describe("The item's own. They are used if, in the new place, they amount to `access`."),
  versions: z.array(version).optional().describe('One for each file, the oldest first.'),
  version: word.optional().describe('The current one, if it is not the last.'),
});
export type Original = z.infer<typeof ORIGINAL>;

/** What people have said about an item. */
export const REMARKS = ORIGINAL.pick({
  ...{ title: true, description: true, keywords: true },
  ...{ categories: true, notes: true, properties: true },
} as const);

export const FILE = z.strictObject({ size: z.int().min(0), sha256: z.string().regex(/^[0-9a-f]{64}$/) });

/** Only what is needed to find each entry's bytes, so that any other fault refuses one entry alone. */
export const MANIFEST = z.strictObject({
  entries: z
    .array(
      z.strictObject({
        parentId: id.optional(),
        name: z.string(),
        type: z.enum(['folder', 'record']).optional(),
        files: z.array(FILE).default([]),
        original: z.unknown().optional(),
      }),
    )
    .max(MAX_ENTRIES),
});
export type Entry = z.infer<typeof MANIFEST>['entries'][number];

export const faultsOf = ({ issues }: z.ZodError): string =>
  issues
    .slice(0, 5)
    .map(({ path, message }) => `${path.join('.')}: ${message.slice(0, 300)}`)
    .join('; ');
