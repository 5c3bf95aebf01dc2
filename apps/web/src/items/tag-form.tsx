import { useState, type ReactNode } from 'react';
import type { Item } from '../api/client.js';
import { DialogForm } from '../shared/dialogs.js';
import { t } from '../texts/index.js';
import { changeEach, type Undo } from './bulk.js';
import { CategoriesInput, KeywordsInput } from './label-inputs.js';
import { editItem, readItem } from './queries.js';

type Labels = Pick<Item, 'keywords' | 'categories'>;

const without = (list: string[], others: string[]): string[] => list.filter((entry) => !others.includes(entry));

/** Both ways start from the item as it is now, to keep what others have added meanwhile. */
async function addLabels(id: string, labels: Labels): Promise<Undo> {
  const before = await readItem(id);
  const keywords = without(labels.keywords, before.keywords);
  const categories = without(labels.categories, before.categories);
  await editItem(id, {
    keywords: [...before.keywords, ...keywords],
    categories: [...before.categories, ...categories],
  });
  return async () => {
    const now = await readItem(id);
    await editItem(id, { keywords: without(now.keywords, keywords), categories: without(now.categories, categories) });
  };
}

export function TagForm({ items }: { items: Item[] }): ReactNode {
  const [keywords, setKeywords] = useState<string[]>([]);
  const [categories, setCategories] = useState<string[]>([]);
  async function submit(): Promise<void> {
    if (keywords.length + categories.length === 0) throw new Error(t.actions.noTags);
    await changeEach(items, t.actions.tagged, ({ id }) => addLabels(id, { keywords, categories }));
  }
  return (
    <DialogForm action={t.actions.addTags} submit={submit}>
      <KeywordsInput value={keywords} onChange={setKeywords} data-autofocus />
      <CategoriesInput value={categories} onChange={setCategories} />
    </DialogForm>
  );
}
