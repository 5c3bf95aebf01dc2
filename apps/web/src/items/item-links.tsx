import { NavLink } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Item } from '../api/client.js';
import { itemAddress } from '../shared/address.js';
import { ItemIcon } from './item-icon.js';
import { placeOf } from './traits.js';

/** A few items, only to be opened. */
export function ItemLinks({
  items,
  describe = placeOf,
}: {
  items: Item[];
  describe?: (item: Item) => string;
}): ReactNode {
  return (
    <div>
      {items.map((item) => (
        <NavLink
          key={item.id}
          component={Link}
          href={itemAddress(item.id)}
          label={item.name}
          description={describe(item)}
          leftSection={<ItemIcon item={item} />}
          bdrs="md"
          py={4}
          noWrap
        />
      ))}
    </div>
  );
}
