import { useLocalStorage } from '@mantine/hooks';
import type { Order, Sorting } from '../items/list-header.js';
import { oneOf, useAddress } from '../shared/address.js';

export interface ListView {
  asTiles: boolean;
  toggle: () => void;
  sorting: Sorting & Order;
}

/** How a list is shown, kept in the address. Where that names no view, the one that was chosen last holds. */
export function useListView(): ListView {
  const [address, changeAddress] = useAddress();
  const [usual, setUsual] = useLocalStorage({ key: 'view', defaultValue: 'list', getInitialValueInEffect: false });
  const asTiles = (address.get('view') ?? usual) === 'grid';
  return {
    asTiles,
    toggle() {
      const view = asTiles ? 'list' : 'grid';
      setUsual(view);
      changeAddress({ view }, { replace: true });
    },
    sorting: {
      sort: oneOf(['modifiedAt', 'createdAt', 'size'], address.get('sort')) ?? 'name',
      order: address.get('order') === 'desc' ? 'desc' : 'asc',
      onChange: (order) => changeAddress(order, { replace: true }),
    },
  };
}
