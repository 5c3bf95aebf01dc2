import { useLocalStorage } from '@mantine/hooks';
import type { Item } from '../api/client.js';
import { isRoot, isTrashed } from '../items/traits.js';
import { useAddress } from '../shared/address.js';
import { useViews, type Views } from '../shared/views.js';

export type Paginator = Views['paginators'][number];

interface PaginatorChoice {
  offered: Paginator[];
  /** Absent for the standard view. */
  chosen?: Paginator;
  choose: (name: string) => void;
}

/** Which plugin lists the folder, kept in the address. Where that names none, the one that was chosen last holds. */
export function usePaginator(folder: Item): PaginatorChoice {
  const [address, changeAddress] = useAddress();
  const [usual, setUsual] = useLocalStorage({ key: 'paginator', defaultValue: '', getInitialValueInEffect: false });
  const offered = (useViews().data?.paginators ?? []).filter(({ inFolders, inCategories }) =>
    folder.space === 'categories' ? inCategories && !isRoot(folder) : inFolders && !isTrashed(folder),
  );
  return {
    offered,
    chosen: offered.find(({ name }) => name === (address.get('paginator') ?? usual)),
    choose(paginator) {
      setUsual(paginator);
      changeAddress({ paginator, filter: null, sort: null, order: null }, { replace: true });
    },
  };
}
