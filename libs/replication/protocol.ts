import { z } from 'zod';
import { ITEM_TYPES } from '#libs/repository';

/** Raised when a body changes so that an older target would misread it. */
export const PROTOCOL = 1;
export const MAX_PAGE_EVENTS = 1000;
export const MAX_WAIT_SECONDS = 60;

const id = z.guid().toLowerCase();
const count = z.int().min(0);
const text = z.string().refine((value) => value.isWellFormed() && !value.includes('\0'), 'is not storable text');
export const sha256Shape = z.string().regex(/^[0-9a-f]{64}$/, 'must be a SHA-256 in lower-case hex');

const contentShape = z.object({ sha256: sha256Shape, size: count });
export const markShape = z.string().regex(/^[0-9a-f]{0,64}$/);
const positionShape = z.object({ timestamp: count, sequence: count, mark: markShape });

const itemShape = z
  .object({
    id,
    parentId: id.nullable().describe('Null directly in the monitored folder.'),
    type: z.enum(ITEM_TYPES),
    name: text.max(2000),
    title: text.nullable(),
    description: text.nullable(),
    keywords: z.array(text),
    properties: z.record(text, z.record(text, z.union([text, z.boolean(), z.array(text)]))),
    notes: z.array(z.object({ id, text, author: text, createdAt: z.iso.datetime(), modifiedAt: z.iso.datetime() })),
    revision: count.describe('The revision that `content` belongs to.'),
    content: contentShape.nullable(),
  })
  .refine(
    ({ type, content }) => (type === 'folder' || type === 'record') === !content,
    'has the wrong kind of content',
  );

const REMOVALS = ['delete', 'purge'] as const;
const CHANGES = ['create', 'update', 'rename', 'move', 'restore', 'describe', 'properties', 'permissions'] as const;

const eventShape = z.discriminatedUnion('action', [
  z.object({ timestamp: count, action: z.enum(REMOVALS), id }),
  z.object({
    timestamp: count,
    action: z.enum(CHANGES),
    item: itemShape,
    subtree: z.boolean().describe('What is below the item may have changed without events of its own: list it.'),
  }),
]);

export const sourceShape = z.object({
  protocol: z.literal(PROTOCOL),
  installation: id,
  folder: z.object({ id, name: text }),
  view: text.max(200).describe('Changes when the folder, the user or their roles do. Earlier positions are then void.'),
  position: positionShape,
});

export const eventPageShape = sourceShape.extend({
  gap: z.boolean().describe('The log does not continue from the given position: it was pruned or restored.'),
  more: z.boolean(),
  events: z.array(eventShape).max(MAX_PAGE_EVENTS),
});

/** A listing is the source's description, then its items, then their count. */
export const listingLineShape = z.object({ source: sourceShape, item: itemShape, count }).partial();

export type Content = z.infer<typeof contentShape>;
export type FeedPosition = z.infer<typeof positionShape>;
export type SourceItem = z.infer<typeof itemShape>;
export type SourceEvent = z.infer<typeof eventShape>;
export type SourceDescription = z.infer<typeof sourceShape>;
export type EventPage = z.infer<typeof eventPageShape>;
export type ListingLine = z.infer<typeof listingLineShape>;
export type Removal = (typeof REMOVALS)[number];
export type ChangeAction = (typeof CHANGES)[number];
