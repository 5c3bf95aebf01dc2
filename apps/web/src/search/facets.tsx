import { Button, Checkbox, Group, Pill, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { Schemas } from '../api/client.js';
import { kindOfMedia } from '../items/item-icon.js';
import { useItem } from '../items/queries.js';
import { nameOf } from '../items/traits.js';
import { useAddress } from '../shared/address.js';
import { formatNumber } from '../shared/format.js';
import { t } from '../texts/index.js';
import { FACETS, type Facet } from './criteria.js';

type Counts = NonNullable<Schemas['SearchResults']['facets']>[string];

const VALUES_SHOWN = 5;

function labelOf(facet: string, value: string): string {
  if (facet === 'type' || facet === 'space') return t.search.values[value] ?? value;
  if (facet !== 'mime') return value;
  return (
    t.search.formats[value] ??
    (kindOfMedia(value) === 'image' ? value.replace(/^image\/|\+xml/g, '').toUpperCase() : value)
  );
}

function useToggle(): [URLSearchParams, (name: string, value: string) => void] {
  const [address, changeAddress] = useAddress();
  function toggle(name: string, value: string): void {
    const values = address.getAll(name);
    changeAddress({ [name]: values.includes(value) ? values.filter((each) => each !== value) : [...values, value] });
  }
  return [address, toggle];
}

function FacetChoices({ facet, counts }: { facet: Facet; counts: Counts }): ReactNode {
  const [address, toggle] = useToggle();
  const [all, setAll] = useState(false);
  return (
    <Stack role="group" aria-label={t.search.facets[facet]} gap={8}>
      <Text size="sm" fw={600}>
        {t.search.facets[facet]}
      </Text>
      {counts.slice(0, all ? undefined : VALUES_SHOWN).map(({ value, label, count }) => (
        <Group key={value} justify="space-between" wrap="nowrap" gap="xs" align="flex-start">
          <Checkbox
            label={label?.slice(1) ?? labelOf(facet, value)}
            className="wrap-anywhere"
            checked={address.has(facet, value)}
            onChange={() => toggle(facet, value)}
          />
          <Text size="sm" c="dimmed">
            {formatNumber(count)}
          </Text>
        </Group>
      ))}
      {!all && counts.length > VALUES_SHOWN && (
        <Button variant="subtle" size="compact-xs" mr="auto" onClick={() => setAll(true)}>
          {t.common.showMore}
        </Button>
      )}
    </Stack>
  );
}

export function Facets({ facets }: { facets: Record<string, Counts> }): ReactNode {
  return FACETS.filter((facet) => facets[facet]?.length > 0).map((facet) => (
    <FacetChoices key={facet} facet={facet} counts={facets[facet]} />
  ));
}

const FILTERS = [...FACETS, 'space', 'within', 'like'] as const;

function Filter({ name, value }: { name: (typeof FILTERS)[number]; value: string }): ReactNode {
  const [, toggle] = useToggle();
  const isItem = ['within', 'like', 'category'].includes(name);
  const { data: item } = useItem(isItem ? value : undefined);
  const label = `${t.search.facets[name]}: ${isItem ? (item ? nameOf(item) : '…') : labelOf(name, value)}`;
  return (
    <Pill
      size="md"
      withRemoveButton
      removeButtonProps={{ 'aria-label': t.search.removeFilter(label), 'aria-hidden': false, tabIndex: 0 }}
      onRemove={() => toggle(name, value)}
    >
      {label}
    </Pill>
  );
}

/** All that narrows the search besides its words. They can be taken off here even when nothing is found. */
export function ActiveFilters(): ReactNode {
  const [address] = useAddress();
  const filters = FILTERS.flatMap((name) => address.getAll(name).map((value) => ({ name, value })));
  if (filters.length === 0) return null;
  return (
    <Group gap="xs">
      {filters.map((filter) => (
        <Filter key={`${filter.name} ${filter.value}`} {...filter} />
      ))}
    </Group>
  );
}
