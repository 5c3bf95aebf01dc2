import { z } from 'zod';
import { Problem } from '#libs/platform';
import type { Repository } from '#libs/plugin-api';
import { DESCRIPTION, ITEM_TYPES, LISTING_ORDERS, RIGHTS } from '#libs/repository';

const item = z.string().min(1).max(5_000);
const word = z.string().min(1).max(200);
const limit = z.int().min(1).max(1_000).optional();
const order = z.enum(['asc', 'desc']).optional();
const options = <Shape extends z.ZodRawShape>(shape: Shape): z.ZodOptional<z.ZodObject<Shape>> =>
  z.strictObject(shape).optional();
const grant = z
  .strictObject({ user: word.optional(), role: word.optional(), allow: z.array(z.enum(RIGHTS)) })
  .refine(({ user, role }) => (user === undefined) !== (role === undefined), 'name a user or a role, not both');

/** Scripts and plugins have no compiler to check their calls, so each argument is checked here, under its name. */
const ARGUMENTS: Record<keyof Repository | 'send', Record<string, z.ZodType>> = {
  get: { item },
  find: { item },
  children: {
    folder: item,
    listing: options({
      limit,
      order,
      cursor: z.string().optional(),
      sort: z.enum(LISTING_ORDERS).optional(),
      type: z.enum(ITEM_TYPES).optional(),
    }),
  },
  search: {
    query: z.string().max(2_000),
    options: options({
      limit,
      order,
      offset: z.int().min(0).max(10_000).optional(),
      within: item.optional(),
      sort: word.optional(),
    }),
  },
  text: { item },
  read: { item, version: word.optional() },
  versions: { item },
  notes: { item },
  permissions: { item },
  users: { role: word.optional() },
  upload: {
    target: item,
    content: z.union([z.string(), z.instanceof(Uint8Array)], { error: 'must be a string or a Uint8Array' }),
    options: options({ comment: z.string().max(2_000).optional() }),
  },
  createFolder: { path: item },
  createRecord: { path: item },
  update: { item, changes: DESCRIPTION.omit({ categories: true }).extend({ name: z.string().optional() }) },
  move: { item, folder: item },
  copy: { item, folder: item, name: z.string().optional() },
  delete: { item, options: options({ purge: z.boolean().optional() }) },
  lock: { item },
  unlock: { item },
  addKeyword: { item, keyword: word },
  removeKeyword: { item, keyword: word },
  addCategory: { item, category: item },
  removeCategory: { item, category: item },
  setProperties: { item, group: word, values: z.record(z.string(), z.unknown()) },
  removeProperties: { item, group: word },
  addNote: { item, text: z.string().trim().min(1).max(10_000) },
  grant: { item, grant },
  setPermissions: { item, permissions: z.strictObject({ inherit: z.boolean(), grants: z.array(grant).max(1_000) }) },
  send: {
    mail: z.strictObject({
      to: z.union([z.string().min(1).max(320), z.array(z.string().min(1).max(320)).min(1).max(500)]),
      subject: z.string().max(1_000),
      text: z
        .string()
        .max(2 ** 20)
        .optional(),
      html: z
        .string()
        .max(2 ** 20)
        .optional(),
    }),
  },
};

export const REPOSITORY_METHODS = Object.keys(ARGUMENTS).filter((name) => name !== 'send') as (keyof Repository)[];

/** PostgreSQL stores neither NUL nor half a surrogate pair. */
export function isStorable(value: unknown): boolean {
  if (typeof value === 'string') return !value.includes('\0') && value.isWellFormed();
  return typeof value !== 'object' || value === null || Object.entries(value).flat().every(isStorable);
}

export const faultIn = ({ issues: [{ path, message }] }: z.ZodError, top?: string): string =>
  [[...(top ? [top] : []), ...path].join('.'), message].filter(Boolean).join(': ');

export function checkedArguments(method: keyof typeof ARGUMENTS, given: unknown[]): unknown[] {
  return Object.entries(ARGUMENTS[method]).map(([name, shape], position) => {
    const parsed = shape.safeParse(given[position] ?? undefined);
    if (!parsed.success) throw new Problem('bad-request', `${method}: ${faultIn(parsed.error, name)}`);
    if (name !== 'content' && !isStorable(parsed.data)) {
      throw new Problem('bad-request', `${method}: ${name} holds a NUL character or half a surrogate pair.`);
    }
    return parsed.data;
  });
}
