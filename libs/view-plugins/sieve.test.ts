import { describe, expect, test } from 'vitest';
import type { Installation } from '#libs/database';
import type { Items } from '#libs/repository';
import { Sieve, type Source } from './sieve.js';

const actor = { name: 'clerk', roles: [] };
const isOpen = (id: string): boolean => id.startsWith('open');
const items = { readable: async (_, ids: string[]) => ids.filter(isOpen).map((id) => ({ id })) };
const sieve = new Sieve({ secret: 'secret' } as Installation, items as unknown as Items);

/** `open` rows, each followed by `hidden` ones, in batches of `size`. */
function sourceOf(open: number, hidden: number, size: number): Source<{ item: string }> {
  const rows = Array.from({ length: open * (hidden + 1) }, (_, n) => ({
    item: n % (hidden + 1) === 0 ? `open ${n / (hidden + 1)}` : `hidden ${n}`,
  }));
  return {
    plugin: { name: 'list', failure: (error) => Promise.reject(error) },
    async read({ cursor }) {
      const [from, to] = [Number(cursor ?? 0), Number(cursor ?? 0) + size];
      return { rows: rows.slice(from, to), next: to < rows.length ? String(to) : null };
    },
  };
}

/** All that a caller learns from paging through it. */
async function pagesOf(source: Source<{ item: string }>) {
  const pages = [];
  for (let cursor: string | null | undefined; cursor !== null;) {
    const { items, total, next } = await sieve.page(actor, source, { limit: 100, cursor });
    pages.push({ ids: items.map(({ item }) => item.id), total, cursorLength: next?.length });
    cursor = next;
  }
  return pages;
}

describe.each([
  [0, [0]],
  [100, [100]],
  [200, [200, 200]],
  [201, [undefined, undefined, 201]],
])('a list of %i readable rows', (open, totals) => {
  test('is paged and counted alike, whatever is hidden and however the plugin batches', async () => {
    const plain = await pagesOf(sourceOf(open, 0, Infinity));
    expect(plain.flatMap(({ ids }) => ids)).toEqual(Array.from({ length: open }, (_, n) => `open ${n}`));
    expect(plain.map(({ total }) => total)).toEqual(totals);
    for (const size of [1, 7, 100, Infinity]) expect(await pagesOf(sourceOf(open, 11, size))).toEqual(plain);
  });
});
