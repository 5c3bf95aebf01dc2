import { ActionIcon, Tooltip } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Bell, Star } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, bodyOf, type Item } from '../api/client.js';
import { useWrite } from '../api/queries.js';
import { t } from '../texts/index.js';
import { at } from './queries.js';

const MARKS = [
  { mark: 'bookmarked', path: '/bookmarks/{id}', icon: Star, label: t.actions.bookmark },
  { mark: 'subscribed', path: '/subscriptions/{id}', icon: Bell, label: t.actions.subscribe },
] as const;

/** Switches for the user's bookmark and subscription. */
export function Marks({ item: { id } }: { item: Item }): ReactNode {
  const { data } = useQuery({ queryKey: ['marks', id], queryFn: () => bodyOf(api.GET('/items/{id}/marks', at(id))) });
  const toggle = useWrite(({ mark, path }: (typeof MARKS)[number]) =>
    data?.[mark] ? api.DELETE(path, at(id)) : api.PUT(path, at(id)),
  );
  return MARKS.map((each) => {
    const on = data?.[each.mark] ?? false;
    return (
      <Tooltip key={each.mark} label={each.label}>
        <ActionIcon
          variant={on ? 'light' : 'default'}
          size={36}
          aria-label={each.label}
          aria-pressed={on}
          onClick={() => toggle.mutate(each)}
        >
          <each.icon size={18} fill={on ? 'currentColor' : 'none'} />
        </ActionIcon>
      </Tooltip>
    );
  });
}
