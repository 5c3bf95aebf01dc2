import { Button, Code, Group, NativeSelect, SimpleGrid, Stack, TextInput } from '@mantine/core';
import { modals } from '@mantine/modals';
import { useState, type ReactNode } from 'react';
import { holdsValue, isNumeric, usePropertyGroups, type Field } from '../items/property-definitions.js';
import { useAddress } from '../shared/address.js';
import { t } from '../texts/index.js';
import { queryOf, type Advanced, type Range } from './advanced-query.js';

type Options = { value: string; label: string }[];

const labels = t.search.advanced;
const ANY = { value: '', label: labels.anything };
const optionsOf = (texts: Record<string, string>): Options =>
  Object.entries(texts).map(([value, label]) => ({ value, label }));

/** Writes a query, which is then the user's to refine in the search box. */
export function AdvancedForm(): ReactNode {
  const [address, changeAddress] = useAddress();
  const groups = usePropertyGroups().data?.filter(({ visible }) => visible) ?? [];
  const [space, setSpace] = useState(address.get('space') ?? '');
  const [form, setForm] = useState<Advanced>({
    ...{ all: address.get('q') ?? '', phrase: '', any: '', none: '' },
    ...{ words: {}, exact: {}, ranges: {} },
  });
  const q = queryOf(form);

  const text = (map: 'words' | 'exact', field: string, label: string, options?: Options): ReactNode => {
    const onChange = ({ target }: { target: { value: string } }): void =>
      setForm({ ...form, [map]: { ...form[map], [field]: target.value } });
    const props = { label, value: form[map][field] ?? '', onChange };
    return options ? (
      <NativeSelect key={field} {...props} data={[ANY, ...options]} />
    ) : (
      <TextInput key={field} {...props} />
    );
  };

  const range = (field: string, label: string, type: 'date' | 'text', placeholder?: string): ReactNode => {
    const ends: Range = form.ranges[field] ?? ['', ''];
    return (
      <Group key={field} grow gap="xs" align="flex-end" wrap="nowrap">
        {[labels.from(label), labels.to(label)].map((endLabel, end) => (
          <TextInput
            key={end}
            {...{ type, placeholder }}
            label={endLabel}
            value={ends[end]}
            onChange={({ target }) =>
              setForm({ ...form, ranges: { ...form.ranges, [field]: ends.with(end, target.value) as Range } })
            }
          />
        ))}
      </Group>
    );
  };

  function property(field: Field): ReactNode {
    const { name, label, element, type, options } = field;
    if (type === 'date' || isNumeric(field)) return range(name, label, type === 'date' ? 'date' : 'text');
    if (element === 'checkbox')
      return text('exact', name, label, optionsOf({ true: t.common.yes, false: t.common.no }));
    if (options?.length)
      return text(
        'exact',
        name,
        label,
        options.filter(({ value }) => value).map(({ value, label }) => ({ value, label })),
      );
    return text(element === 'textarea' || type === 'text' || type === 'link' ? 'words' : 'exact', name, label);
  }

  /** The fields of one group leave the query with it. */
  function chooseGroup(name: string): void {
    const former = groups.find((group) => group.name === form.exact.group)?.fields.map((field) => field.name) ?? [];
    const kept = <T,>(map: Record<string, T>): Record<string, T> =>
      Object.fromEntries(Object.entries(map).filter(([field]) => !former.includes(field)));
    setForm({
      ...form,
      words: kept(form.words),
      ranges: kept(form.ranges),
      exact: { ...kept(form.exact), group: name },
    });
  }

  return (
    <form onSubmit={(event) => [event.preventDefault(), changeAddress({ q, space, typing: null }), modals.closeAll()]}>
      <Stack>
        <SimpleGrid cols={{ base: 1, sm: 2 }} verticalSpacing="sm">
          {(['all', 'phrase', 'any', 'none'] as const).map((key) => (
            <TextInput
              key={key}
              label={labels[key]}
              value={form[key]}
              onChange={({ target }) => setForm({ ...form, [key]: target.value })}
              data-autofocus={key === 'all' || undefined}
            />
          ))}
          {text('words', 'name', labels.name)}
          {text('exact', 'type', t.search.facets.type, optionsOf(labels.types))}
          {text('exact', 'keyword', t.search.facets.keyword)}
          {text('exact', 'author', t.search.facets.author)}
          {range('modified', t.items.columns.modifiedAt, 'date')}
          {range('size', t.items.columns.size, 'text', labels.sizeExample)}
          <NativeSelect
            label={t.search.facets.space}
            data={[{ value: '', label: labels.everywhere }, ...optionsOf(t.items.spaces)]}
            value={space}
            onChange={({ target }) => setSpace(target.value)}
          />
          {groups.length > 0 && (
            <NativeSelect
              label={labels.group}
              data={[ANY, ...groups.map(({ name, label }) => ({ value: name, label }))]}
              value={form.exact.group ?? ''}
              onChange={({ target }) => chooseGroup(target.value)}
            />
          )}
          {groups
            .find(({ name }) => name === form.exact.group)
            ?.fields.filter(holdsValue)
            .map(property)}
        </SimpleGrid>
        {q && (
          <Code p="xs" className="keep-lines">
            {q}
          </Code>
        )}
        <Button type="submit" ml="auto">
          {t.search.title}
        </Button>
      </Stack>
    </form>
  );
}
