import type { ReactNode } from 'react';
import { itemAddress } from '../../shared/address.js';
import { CellLink } from '../parts/cells.js';

/** A link, if the item has a copy here. */
export function ItemName({ itemId, name }: { itemId: string | null; name: string }): ReactNode {
  return itemId ? <CellLink href={itemAddress(itemId)}>{name}</CellLink> : name;
}
