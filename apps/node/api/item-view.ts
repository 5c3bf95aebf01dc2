import { z } from 'zod';
import type { Actor, Page } from '#libs/platform';
import { EXTRACTION_STATES, ITEM_TYPES, itemView, RIGHTS, type Located } from '#libs/repository';
import { space, timestamp } from './shapes.js';

const addresses = z.array(z.string());
const optionalText = z.string().nullable();

export const itemShape = z
  .object({
    id: z.uuid(),
    revision: z.int(),
    type: z.enum(ITEM_TYPES),
    name: z.string(),
    space,
    spaceOwner: optionalText.describe('Whose personal space or trash it is in.'),
    path: z.string(),
    parentId: z.uuid().nullable(),
    mimeType: optionalText,
    size: z.int().nullable(),
    sha256: optionalText,
    version: optionalText,
    title: optionalText,
    description: optionalText,
    keywords: z.array(z.string()),
    categories: z.array(z.uuid()),
    properties: z.record(z.string(), z.record(z.string(), z.union([z.string(), z.boolean(), z.array(z.string())]))),
    mail: z
      .object({
        ...{ from: z.string(), to: addresses, cc: addresses, bcc: addresses, replyTo: addresses },
        ...{ subject: z.string(), sentAt: timestamp.nullable(), messageId: optionalText },
        attachmentsChanged: z.boolean().optional().describe('They differ from those in the bytes of the mail.'),
      })
      .nullable(),
    lock: z.object({ owner: z.string(), since: timestamp, checkedOut: z.boolean() }).nullable(),
    trashed: z
      .object({ at: timestamp, space, path: z.string() })
      .nullable()
      .describe('When it was deleted, and from where.'),
    createdAt: timestamp,
    createdBy: z.string(),
    modifiedAt: timestamp,
    modifiedBy: z.string(),
    extraction: z.object({ state: z.enum(EXTRACTION_STATES), reason: optionalText }).nullable(),
    rights: z.array(z.enum(RIGHTS)).describe("The caller's."),
  })
  .meta({ id: 'Item' });

export type ItemView = z.infer<typeof itemShape>;

export { itemView };

export const itemPage = (page: Page<Located>, actor: Actor): Page<ItemView> => ({
  ...page,
  items: page.items.map((item) => itemView(item, actor)),
});
