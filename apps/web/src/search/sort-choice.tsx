import { NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import { useAddress } from '../shared/address.js';
import { t } from '../texts/index.js';
import type { Criteria } from './criteria.js';

export function SortChoice({ criteria: { sort, order } }: { criteria: Criteria }): ReactNode {
  const [, changeAddress] = useAddress();
  return (
    <NativeSelect
      size="xs"
      aria-label={t.search.order}
      data={Object.entries(t.search.orders).map(([value, label]) => ({ value, label }))}
      value={sort ? `${sort} ${order ?? 'asc'}` : ''}
      onChange={({ target }) => {
        const [sort, order] = target.value.split(' ');
        changeAddress({ sort, order }, { replace: true });
      }}
    />
  );
}
