// What a sidecar holds. Every key named `chancery` is ours, and OpenKM passes over it.
import { z } from 'zod';

const text = z.union([z.string(), z.number(), z.boolean()], 'must be text').transform(String);
const moment = z.iso.datetime();
const listOf = <T extends z.ZodType>(member: T): z.ZodDefault<z.ZodArray<T>> => z.array(member).default([]);
const whole = z.int();

const localTime = z.object({
  ...{ year: whole, month: whole, dayOfMonth: whole },
  ...{ hourOfDay: whole.default(0), minute: whole.default(0), second: whole.default(0) },
});
const bits = z.record(z.string(), whole.min(0)).default({});

const grant = z.object({
  user: z.string().optional(),
  role: z.string().optional(),
  allow: z.array(z.enum(['read', 'write', 'delete', 'security'])),
});

/** They repeat what the item's place in the tree, or a mail's own bytes, say. */
export const REDUNDANT_KEYS = new Set('path size mimeType from reply to cc subject content attachments'.split(' '));

export const VERSION_SIDECAR = z.object({
  name: text.optional(),
  author: text.optional(),
  created: localTime.optional(),
  size: whole.optional(),
  mimeType: z.string().optional(),
  comment: text.optional(),
  chancery: z.object({ createdAt: moment, position: whole, sha256: z.string() }).optional(),
});

const property = z.object({
  name: z.string(),
  type: z.string().optional(),
  multiValue: z.boolean().optional(),
  value: text.optional(),
  values: z.array(text).optional(),
  /** A moment, to the millisecond and in UTC. */
  chancery: z.object({ value: z.string() }).optional(),
});

const note = z.object({
  user: text.optional(),
  date: localTime.optional(),
  text: text.default(''),
  path: z.string().optional(),
  chancery: z.object({ createdAt: moment, modifiedAt: moment }).optional(),
});

/** What people have said about an item. */
const REMARKS = z.object({
  title: text.optional(),
  description: text.optional(),
  keywords: listOf(text),
  categories: listOf(z.object({ uuid: z.string().optional(), path: z.string().optional() })),
  notes: listOf(note),
  propertyGroups: listOf(z.object({ name: z.string(), properties: listOf(property) })),
});

export const SIDECAR = REMARKS.extend({
  uuid: z.string().optional(),
  name: text.optional(),
  author: text.optional(),
  created: localTime.optional(),
  lastModified: localTime.optional(),
  receivedDate: localTime.optional(),
  sentDate: localTime.optional(),
  bcc: listOf(text),
  language: text.optional(),
  cipherName: text.optional(),
  scripting: text.optional(),
  subscriptors: listOf(text),
  grantedUsers: bits,
  grantedRoles: bits,
  version: VERSION_SIDECAR.optional(),
  chancery: z
    .object({
      /** The name that the export gave the file. */
      file: z.string(),
      type: z.enum(['folder', 'record', 'document', 'mail']),
      ...{ createdAt: moment, modifiedAt: moment, modifiedBy: z.string() },
      permissions: z.object({ inherit: z.boolean(), grants: z.array(grant) }),
      /** Those that somebody has described, each with the names that lead to it from the mail. */
      attachments: z.array(REMARKS.extend({ names: z.array(z.string()) })).optional(),
    })
    .optional(),
});

export type Sidecar = z.infer<typeof SIDECAR>;
export type Remarks = z.infer<typeof REMARKS>;
export type VersionSidecar = z.infer<typeof VERSION_SIDECAR>;
export type Property = z.infer<typeof property>;
