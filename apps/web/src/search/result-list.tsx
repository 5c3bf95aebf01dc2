import { Anchor, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { ItemIcon } from '../items/item-icon.js';
import { placeOf } from '../items/traits.js';
import { itemAddress } from '../shared/address.js';
import { formatDay, formatSize } from '../shared/format.js';
import { t } from '../texts/index.js';
import classes from './search.module.css';
import { Snippet, type Hit } from './snippet.js';

function Result({ hit }: { hit: Hit }): ReactNode {
  const { item } = hit;
  const facts = [placeOf(item), formatDay(item.modifiedAt), item.size !== null && formatSize(item.size)];
  return (
    <li>
      <ItemIcon item={item} size={24} />
      <div>
        <Anchor component={Link} href={itemAddress(item.id)} fw={600} dir="auto">
          {item.name}
        </Anchor>
        <Text size="xs" c="dimmed">
          {facts.filter(Boolean).join(' · ')}
        </Text>
        <Text size="sm" mt={4} lineClamp={3} dir="auto">
          <Snippet hit={hit} />
        </Text>
      </div>
    </li>
  );
}

export function ResultList({ hits }: { hits: Hit[] }): ReactNode {
  return (
    <ol className={classes.results} aria-label={t.search.results}>
      {hits.map((hit) => (
        <Result key={hit.item.id} hit={hit} />
      ))}
    </ol>
  );
}
