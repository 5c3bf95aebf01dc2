import { Group, Text } from '@mantine/core';
import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client.js';
import { useList } from '../api/queries.js';
import { Empty, Loaded, ShowMore } from '../shared/states.js';
import { useViews } from '../shared/views.js';
import { t } from '../texts/index.js';
import { AdvancedForm } from './advanced-form.js';
import type { Criteria } from './criteria.js';
import { ResultList } from './result-list.js';
import { SortChoice } from './sort-choice.js';

function Results({ name, criteria }: { name: string; criteria: Criteria }): ReactNode {
  const { q, space, within, sort, order } = criteria;
  const list = useList(['plugin-search', name, criteria], (cursor, signal) =>
    api.GET('/searches/{name}', {
      params: { path: { name }, query: { q, space, within, sort, order, cursor } },
      signal,
    }),
  );
  return (
    <Loaded query={list} empty={<Empty icon={SearchX} {...t.search.nothing} />}>
      {(hits) => {
        const total = list.hasMore ? list.total : hits.length;
        return (
          <div>
            <Group justify="space-between" mb="xs">
              <Text size="sm" c="dimmed" role="status">
                {total === undefined ? t.views.moreThan(hits.length) : t.search.found(total)}
              </Text>
              <SortChoice criteria={criteria} />
            </Group>
            <ResultList hits={hits.map((hit) => ({ ...hit, highlights: [] }))} />
            <ShowMore list={list} />
          </div>
        );
      }}
    </Loaded>
  );
}

/** A search plugin's fields and results. */
export function PluginSearch({ name, criteria }: { name: string; criteria: Criteria }): ReactNode {
  return (
    <Loaded query={useViews()}>
      {({ searches }) => {
        const search = searches.find((each) => each.name === name);
        if (!search) return <Empty icon={SearchX} {...t.views.noSuchSearch} />;
        return (
          <>
            {search.fields.length > 0 && <AdvancedForm key={name} fields={search.fields} />}
            <Results {...{ name, criteria }} />
          </>
        );
      }}
    </Loaded>
  );
}
