import { Anchor, Button, Group, NativeSelect, Stack, Text } from '@mantine/core';
import { useDebouncedValue, useDisclosure } from '@mantine/hooks';
import { keepPreviousData, useInfiniteQuery } from '@tanstack/react-query';
import { ListFilter, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api, bodyOf } from '../api/client.js';
import { ItemIcon } from '../items/item-icon.js';
import { placeOf } from '../items/traits.js';
import { itemAddress, useAddress } from '../shared/address.js';
import { formatDay, formatSize } from '../shared/format.js';
import { Page } from '../shared/page.js';
import { Empty, Loaded, ShowMore } from '../shared/states.js';
import { t } from '../texts/index.js';
import { criteriaOf, FACETS, searchAddress, type Criteria } from './criteria.js';
import { ActiveFilters, Facets } from './facets.js';
import { useSavedSearches } from './saved-searches.js';
import { SearchActions } from './search-actions.js';
import { TYPING_PAUSE_MS } from './search-box.js';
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

function SortChoice({ criteria: { sort, order } }: { criteria: Criteria }): ReactNode {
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

export default function SearchPage(): ReactNode {
  const [address] = useAddress();
  const [settled] = useDebouncedValue(address, TYPING_PAUSE_MS);
  const criteria = criteriaOf(address);
  const asked = address.has('typing') ? criteriaOf(settled) : criteria;
  const [filtering, { toggle }] = useDisclosure();
  const saved = useSavedSearches().data?.find(({ search }) => searchAddress(search) === searchAddress(criteria));
  const results = useInfiniteQuery({
    queryKey: ['search', asked],
    queryFn: ({ pageParam: cursor, signal }) =>
      bodyOf(
        api.GET('/search', {
          params: { query: { ...asked, cursor, facets: cursor ? undefined : FACETS.join() } },
          signal,
        }),
      ),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: ({ next }) => next,
    placeholderData: keepPreviousData,
  });
  const more = {
    hasMore: results.hasNextPage,
    isFetching: results.isFetching,
    loadMore: () => void results.fetchNextPage(),
  };

  return (
    <Page title={saved?.name ?? t.search.title} actions={<SearchActions criteria={criteria} saved={saved} />}>
      <ActiveFilters />
      <Loaded query={results}>
        {({ pages, pages: [{ total, facets = {}, didYouMean }] }) =>
          total === 0 ? (
            <Empty icon={SearchX} {...t.search.nothing}>
              {didYouMean && didYouMean !== asked.q && (
                <Button component={Link} href={searchAddress({ ...asked, q: didYouMean })} variant="light">
                  {t.search.didYouMean(didYouMean)}
                </Button>
              )}
            </Empty>
          ) : (
            <div className={classes.columns}>
              <Group gap="xs">
                <Text size="sm" c="dimmed" role="status" mr="auto">
                  {t.search.found(total)}
                </Text>
                <Button
                  variant="default"
                  size="xs"
                  hiddenFrom="md"
                  leftSection={<ListFilter size={14} />}
                  aria-expanded={filtering}
                  onClick={toggle}
                >
                  {t.search.filters}
                </Button>
                <SortChoice criteria={criteria} />
              </Group>
              <Stack
                component="section"
                aria-label={t.search.filters}
                className={classes.facets}
                gap="lg"
                visibleFrom={filtering ? undefined : 'md'}
              >
                <Facets facets={facets} />
              </Stack>
              <div>
                <ol className={classes.results} aria-label={t.search.results}>
                  {pages
                    .flatMap(({ hits }) => hits)
                    .map((hit) => (
                      <Result key={hit.item.id} hit={hit} />
                    ))}
                </ol>
                <ShowMore list={more} />
              </div>
            </div>
          )
        }
      </Loaded>
    </Page>
  );
}
