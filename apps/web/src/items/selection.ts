import { useMemo, useRef, useState } from 'react';
import type { Item } from '../api/client.js';

export interface Selection {
  /** Only those that are still in the list. */
  items: Item[];
  has: (item: Item) => boolean;
  /** With `range`, chooses all from the one that was toggled last. */
  toggle: (index: number, range?: boolean) => void;
  set: (items: Item[]) => void;
}

export function useSelection(all: Item[]): Selection {
  const [ids, setIds] = useState<ReadonlySet<string>>(new Set());
  const anchor = useRef<number>(undefined);
  const items = useMemo(() => (ids.size === 0 ? [] : all.filter(({ id }) => ids.has(id))), [all, ids]);
  return {
    items,
    has: ({ id }) => ids.has(id),
    toggle(index, range) {
      const next = new Set(items.map(({ id }) => id));
      if (range) {
        const from = anchor.current ?? index;
        for (const { id } of all.slice(Math.min(from, index), Math.max(from, index) + 1)) next.add(id);
      } else if (!next.delete(all[index].id)) next.add(all[index].id);
      anchor.current = index;
      setIds(next);
    },
    set: (chosen) => setIds(new Set(chosen.map(({ id }) => id))),
  };
}
