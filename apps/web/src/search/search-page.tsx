import { Button, Group, Stack, Text } from '@mantine/core';
import { useDebouncedValue, useDisclosure } from '@mantine/hooks';
import { keepPreviousData, useInfiniteQuery } from '@tanstack/react-query';
import { ListFilter, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api, bodyOf } from '../api/client.js';
import { useAddress } from '../shared/address.js';
import { Page } from '../shared/page.js';
import { Empty, Loaded, ShowMore } from '../shared/states.js';
import { t } from '../texts/index.js';
import { criteriaOf, FACETS, searchAddress, type Criteria } from './criteria.js';
import { ActiveFilters, Facets } from './facets.js';
import { PluginSearch } from './plugin-search.js';
import { ResultList } from './result-list.js';
import { useSavedSearches } from './saved-searches.js';
import { SearchActions } from './search-actions.js';
import { TYPING_PAUSE_MS } from './search-box.js';
import classes from './search.module.css';
import { SortChoice } from './sort-choice.js';

function StandardSearch({ criteria, asked }: { criteria: Criteria; asked: Criteria }): ReactNode {
  const [filtering, { toggle }] = useDisclosure();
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
              <ResultList hits={pages.flatMap(({ hits }) => hits)} />
              <ShowMore list={more} />
            </div>
          </div>
        )
      }
    </Loaded>
  );
}

export default function SearchPage(): ReactNode {
  const [address] = useAddress();
  const [settled] = useDebouncedValue(address, TYPING_PAUSE_MS);
  const criteria = criteriaOf(address);
  const asked = address.has('typing') ? criteriaOf(settled) : criteria;
  const saved = useSavedSearches().data?.find(({ search }) => searchAddress(search) === searchAddress(criteria));
  return (
    <Page title={saved?.name ?? t.search.title} actions={<SearchActions criteria={criteria} saved={saved} />}>
      <ActiveFilters />
      {criteria.plugin ? (
        <PluginSearch name={criteria.plugin} criteria={asked} />
      ) : (
        <StandardSearch {...{ criteria, asked }} />
      )}
    </Page>
  );
}
