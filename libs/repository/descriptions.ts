import { z } from 'zod';
import { nameKey, Problem } from '#libs/platform';
import type { ItemRow } from './entities.js';
import type { ItemTransaction } from './item-transaction.js';
import { locate } from './queries.js';

/** In characters, or in entries for a list. */
export const DESCRIPTION_LIMITS = { title: 1_000, description: 20_000, keyword: 200, keywords: 200, categories: 200 };

/** What people say about an item. */
export const DESCRIPTION = z.strictObject({
  title: z.string().max(DESCRIPTION_LIMITS.title).nullable().optional(),
  description: z.string().max(DESCRIPTION_LIMITS.description).nullable().optional(),
  keywords: z.array(z.string().max(DESCRIPTION_LIMITS.keyword)).max(DESCRIPTION_LIMITS.keywords).optional(),
  categories: z.array(z.guid()).max(DESCRIPTION_LIMITS.categories).optional(),
});
export type Description = z.infer<typeof DESCRIPTION>;

function distinctKeywords(typed: string[]): string[] {
  const byKey = new Map<string, string>();
  for (const keyword of typed.map((word) => word.normalize('NFC').trim())) {
    if (keyword && !byKey.has(nameKey(keyword))) byKey.set(nameKey(keyword), keyword);
  }
  return [...byKey.values()];
}

async function checkedCategories({ sql, actor }: ItemTransaction, typed: string[], held: string[]): Promise<string[]> {
  const ids = [...new Set(typed.map((id) => id.toLowerCase()))];
  for (const id of ids.filter((candidate) => !held.includes(candidate))) {
    const category = await locate(sql, id);
    if (category?.root.space !== 'categories' || category.row.root || !category.allows(actor, 'read')) {
      throw new Problem(
        'bad-request',
        `There is no category ${id}. Categories are the folders of the categories space.`,
      );
    }
  }
  return ids;
}

/** The given fields as they are stored. */
export async function checkedDescription(
  change: ItemTransaction,
  { title, description, keywords, categories }: Description,
  current?: ItemRow,
): Promise<Description> {
  return {
    ...(title !== undefined && { title: title || null }),
    ...(description !== undefined && { description: description || null }),
    ...(keywords && { keywords: distinctKeywords(keywords) }),
    ...(categories && { categories: await checkedCategories(change, categories, current?.categories ?? []) }),
  };
}
