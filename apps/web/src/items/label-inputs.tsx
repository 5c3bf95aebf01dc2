import { MultiSelect, TagsInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, bodyOf } from '../api/client.js';
import { messageOf } from '../api/errors.js';
import { t } from '../texts/index.js';
import { useCategories } from './queries.js';

interface Props {
  value: string[];
  onChange: (value: string[]) => void;
  readOnly?: boolean;
}

/** Offers the keywords that are most in use. */
export function KeywordsInput(props: Props): ReactNode {
  const [wanted, setWanted] = useState(false);
  const known = useQuery({
    queryKey: ['keywords'],
    queryFn: () => bodyOf(api.GET('/search', { params: { query: { facets: 'keyword', limit: 1 } } })),
    enabled: wanted,
  });
  return (
    <TagsInput
      label={t.items.keywords}
      placeholder={props.readOnly ? undefined : t.items.keywordsHint}
      data={known.data?.facets?.keyword.map(({ value }) => value)}
      onFocus={() => setWanted(true)}
      openOnFocus={false}
      limit={8}
      {...props}
    />
  );
}

export function CategoriesInput({ value, onChange, readOnly }: Props): ReactNode {
  const { data = [], error } = useCategories();
  // One that this user cannot see is neither shown nor lost.
  const isKnown = (id: string): boolean => data.some((category) => category.id === id);
  return (
    <MultiSelect
      label={t.items.spaces.categories}
      data={data.map(({ id, path }) => ({ value: id, label: path.slice(1).replaceAll('/', ' › ') }))}
      value={value.filter(isKnown)}
      onChange={(chosen) => onChange([...chosen, ...value.filter((id) => !isKnown(id))])}
      nothingFoundMessage={t.items.noSuchCategory}
      error={error && messageOf(error)}
      readOnly={readOnly}
      searchable
      hidePickedOptions
      limit={50}
    />
  );
}
