import { Divider, Stack, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, type Item } from '../api/client.js';
import { useList } from '../api/queries.js';
import { at } from '../items/queries.js';
import { FormError } from '../shared/states.js';
import { formatCell, useViews } from '../shared/views.js';
import { Facts } from './facts.js';

/** What plugins work out about an item. */
export function ComputedProperties({ item }: { item: Item }): ReactNode {
  const enabled = Boolean(useViews().data?.itemProperties.length);
  const { data = [], error } = useList(
    ['computed-properties', item.id, item.extraction?.state],
    (_, signal) => api.GET('/items/{id}/computed-properties', { ...at(item.id), signal }),
    { enabled },
  );
  return (
    <>
      <FormError error={error} />
      {data.map(({ plugin, label, properties, error }) => (
        <Stack key={plugin} component="section" aria-label={label} gap="sm">
          <Divider />
          <Title order={2}>{label}</Title>
          {error ? (
            <FormError error={error} />
          ) : (
            <Facts facts={properties.map(({ label, value }) => [label, formatCell(value)])} />
          )}
        </Stack>
      ))}
    </>
  );
}
