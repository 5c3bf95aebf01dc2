import { Anchor, Breadcrumbs } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Item } from '../api/client.js';
import { itemAddress } from '../shared/address.js';
import { t } from '../texts/index.js';
import { useAncestors } from './queries.js';
import { nameOf } from './traits.js';

export function ItemBreadcrumbs({ item }: { item: Item }): ReactNode {
  const { data = [] } = useAncestors(item.id);
  return (
    <nav aria-label={t.items.columns.place}>
      <Breadcrumbs separator="›" separatorMargin={6} mih={24}>
        {data.map((above) => (
          <Anchor
            key={above.id}
            component={Link}
            href={itemAddress(above.id)}
            size="sm"
            c="dimmed"
            lh="24px"
            maw={260}
            truncate
          >
            {nameOf(above)}
          </Anchor>
        ))}
      </Breadcrumbs>
    </nav>
  );
}
