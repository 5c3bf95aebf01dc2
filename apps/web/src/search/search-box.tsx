import { Combobox, Group, Text, TextInput, useCombobox } from '@mantine/core';
import { useDebouncedValue, useHotkeys } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Search } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { useLocation } from 'wouter';
import { api, bodyOf } from '../api/client.js';
import { messageOf } from '../api/errors.js';
import { ItemIcon } from '../items/item-icon.js';
import { itemAddress, useAddress } from '../shared/address.js';
import { t } from '../texts/index.js';
import { searchAddress, whileTyping } from './criteria.js';
import { Snippet } from './snippet.js';

export const TYPING_PAUSE_MS = 150;

/** Each option's value is the address that it leads to. */
function Offers({ typed }: { typed: string }): ReactNode {
  const [q] = useDebouncedValue(typed, TYPING_PAUSE_MS);
  const { data, error } = useQuery({
    queryKey: ['offers', q],
    queryFn: ({ signal }) =>
      Promise.all([
        bodyOf(api.GET('/search', { params: { query: { q: whileTyping(q), limit: 5 } }, signal })),
        bodyOf(api.GET('/search/suggestions', { params: { query: { q, limit: 3 } }, signal })),
      ]),
    placeholderData: keepPreviousData,
  });
  const hits = data?.[0].hits ?? [];
  const queries = new Set([typed, ...(data?.[1].items ?? [])]);
  return (
    <Combobox.Options aria-label={t.search.offers}>
      {[...queries].map((query) => (
        <Combobox.Option key={query} value={searchAddress({ q: query })}>
          <Group gap="sm" wrap="nowrap">
            <Search size={20} />
            <Text size="sm" truncate>
              {query}
            </Text>
          </Group>
        </Combobox.Option>
      ))}
      {hits.map((hit) => (
        <Combobox.Option key={hit.item.id} value={itemAddress(hit.item.id)}>
          <Group gap="sm" wrap="nowrap">
            <ItemIcon item={hit.item} />
            <div style={{ minWidth: 0 }}>
              <Text size="sm" fw={500} truncate>
                {hit.item.name}
              </Text>
              <Text size="xs" lineClamp={2}>
                <Snippet hit={hit} />
              </Text>
            </div>
          </Group>
        </Combobox.Option>
      ))}
      {hits.length === 0 && (
        <Combobox.Empty role="option" aria-disabled>
          {error ? messageOf(error) : data ? t.search.nothing.title : t.common.loading}
        </Combobox.Empty>
      )}
    </Combobox.Options>
  );
}

/** On the search page it edits that page's query; elsewhere it offers the best hits below itself. */
export function SearchBox(): ReactNode {
  const [path, navigate] = useLocation();
  const [address, changeAddress] = useAddress();
  const [own, setOwn] = useState('');
  const combobox = useCombobox();
  const input = useRef<HTMLInputElement>(null);
  useHotkeys([['/', () => input.current?.select(), { preventDefault: true }]]);
  const onSearchPage = path === '/search';
  const typed = onSearchPage ? (address.get('q') ?? '') : own;
  const offering = !onSearchPage && typed.trim() !== '';

  function type(q: string): void {
    if (onSearchPage) return changeAddress({ q, typing: 'on' }, { replace: true });
    setOwn(q);
    combobox.resetSelectedOption();
    combobox.openDropdown();
  }

  function go(to: string): void {
    combobox.closeDropdown();
    setOwn('');
    navigate(to);
  }

  const submit = (): void =>
    onSearchPage ? changeAddress({ typing: null }, { replace: true }) : go(searchAddress({ q: typed }));

  return (
    <form role="search" style={{ flex: '0 1 640px' }} onSubmit={(event) => [event.preventDefault(), submit()]}>
      <Combobox store={combobox} onOptionSubmit={go} shadow="md" keepMounted={false}>
        <Combobox.Target withAriaAttributes={offering} withKeyboardNavigation={offering}>
          <TextInput
            ref={input}
            type="search"
            variant="filled"
            radius="xl"
            size="md"
            aria-label={t.search.title}
            placeholder={t.search.placeholder}
            leftSection={<Search size={18} />}
            autoComplete="off"
            value={typed}
            onChange={({ target }) => type(target.value)}
            onClick={() => combobox.openDropdown()}
            onBlur={() => combobox.closeDropdown()}
          />
        </Combobox.Target>
        {offering && (
          <Combobox.Dropdown miw="min(360px, 96vw)">
            <Offers typed={typed} />
          </Combobox.Dropdown>
        )}
      </Combobox>
    </form>
  );
}
