import { Button, Code, Group, NativeSelect, SimpleGrid, Stack, TextInput } from '@mantine/core';
import { modals } from '@mantine/modals';
import { Fragment, useState, type ReactNode } from 'react';
import { holdsValue, isNumeric, usePropertyGroups, type Field } from '../items/property-definitions.js';
import { useCategories } from '../items/queries.js';
import { useAddress } from '../shared/address.js';
import type { Views } from '../shared/views.js';
import { t } from '../texts/index.js';
import { queryOf, type Advanced, type Range } from './advanced-query.js';

type Options = { value: string; label: string }[];
type SearchField = Views['searches'][number]['fields'][number];

const USUAL_FIELDS: SearchField[] = [
  'text',
  'name',
  'type',
  'keyword',
  'author',
  'modified',
  'size',
  'space',
  'properties',
];
const labels = t.search.advanced;
const ANY = { value: '', label: labels.anything };
const optionsOf = (texts: Record<string, string>): Options =>
  Object.entries(texts).map(([value, label]) => ({ value, label }));

function CategoryChoice({ draw }: { draw: (options: Options) => ReactNode }): ReactNode {
  return draw(useCategories().data?.map(({ id, path }) => ({ value: id, label: path.slice(1) })) ?? []);
}

/** Writes a query, which is then the user's to refine in the search box. A search plugin chooses the fields. */
export function AdvancedForm({ fields = USUAL_FIELDS }: { fields?: SearchField[] }): ReactNode {
  const [address, changeAddress] = useAddress();
  const groups = usePropertyGroups().data?.filter(({ visible }) => visible) ?? [];
  const [space, setSpace] = useState(address.get('space') ?? '');
  const [form, setForm] = useState<Advanced>({
    ...{ all: address.get('q') ?? '', phrase: '', any: '', none: '' },
    ...{ words: {}, exact: {}, ranges: {} },
  });
  // Without a field for words, those in the search box count, unless this form has put them there.
  const [written, setWritten] = useState({ q: '', words: '' });
  const inBox = address.get('q') ?? '';
  const words = inBox === written.q ? written.words : inBox;
  const q = queryOf(fields.includes('text') ? form : { ...form, all: words });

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

  const drawers: Record<SearchField, () => ReactNode> = {
    text: () =>
      (['all', 'phrase', 'any', 'none'] as const).map((key) => (
        <TextInput
          key={key}
          label={labels[key]}
          value={form[key]}
          onChange={({ target }) => setForm({ ...form, [key]: target.value })}
          data-autofocus={key === 'all' || undefined}
        />
      )),
    name: () => text('words', 'name', labels.name),
    title: () => text('words', 'title', labels.words.title),
    description: () => text('words', 'description', labels.words.description),
    note: () => text('words', 'note', labels.words.note),
    mail: () => Object.entries(labels.mail).map(([field, label]) => text('words', field, label)),
    type: () => text('exact', 'type', t.search.facets.type, optionsOf(labels.types)),
    keyword: () => text('exact', 'keyword', t.search.facets.keyword),
    category: () => <CategoryChoice draw={(options) => text('exact', 'category', t.search.facets.category, options)} />,
    author: () => text('exact', 'author', t.search.facets.author),
    created: () => range('created', t.items.columns.createdAt, 'date'),
    modified: () => range('modified', t.items.columns.modifiedAt, 'date'),
    size: () => range('size', t.items.columns.size, 'text', labels.sizeExample),
    space: () => (
      <NativeSelect
        label={t.search.facets.space}
        data={[{ value: '', label: labels.everywhere }, ...optionsOf(t.items.spaces)]}
        value={space}
        onChange={({ target }) => setSpace(target.value)}
      />
    ),
    properties: () =>
      groups.length > 0 && (
        <>
          <NativeSelect
            label={labels.group}
            data={[ANY, ...groups.map(({ name, label }) => ({ value: name, label }))]}
            value={form.exact.group ?? ''}
            onChange={({ target }) => chooseGroup(target.value)}
          />
          {groups
            .find(({ name }) => name === form.exact.group)
            ?.fields.filter(holdsValue)
            .map(property)}
        </>
      ),
  };

  function submit(): void {
    setWritten({ q, words });
    changeAddress({ q, typing: null, ...(fields.includes('space') && { space }) });
    modals.closeAll();
  }

  return (
    <form aria-label={labels.title} onSubmit={(event) => [event.preventDefault(), submit()]}>
      <Stack>
        <SimpleGrid cols={{ base: 1, sm: 2 }} verticalSpacing="sm">
          {[...new Set(fields)].map((field) => (
            <Fragment key={field}>{drawers[field]()}</Fragment>
          ))}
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
