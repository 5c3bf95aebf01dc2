import { MultiSelect, Select, type ComboboxParsedItem } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useId, useState, type ReactNode } from 'react';
import { messageOf } from '../api/errors.js';
import { hasValidator } from '../items/property-definitions.js';
import { t } from '../texts/index.js';
import type { FieldProps } from './form-field.js';
import { choicesIn, optionsOf, type Choice, type LookUp } from './values.js';

const TYPING_PAUSE_MS = 200;

/** A field whose options come from a plugin as the user types. */
export function LookUpField({
  field,
  value,
  onChange,
  error,
  lookUp,
  ...props
}: FieldProps & { lookUp: LookUp }): ReactNode {
  const { name, label, type, options: listed = [], filterMinLen = 0 } = field;
  const readOnly = props.readOnly || field.readonly;
  const [[search, setSearch], [opened, setOpened]] = [useState(''), useState(false)];
  // What was picked keeps its label when the suggestions move on.
  const [picked, setPicked] = useState<Choice[]>([]);
  const chosen = choicesIn(value);
  const known = optionsOf([...picked, ...listed], chosen);
  // A simple select shows its value where the user types.
  const showsValue = type !== 'multiple' && known.some((option) => option.value === value && option.label === search);
  const typed = showsValue ? '' : search.trim();
  const [text] = useDebouncedValue(typed, TYPING_PAUSE_MS);
  const isShort = [...typed].length < filterMinLen;
  const found = useQuery({
    queryKey: ['suggestions', useId(), text],
    queryFn: ({ signal }) => lookUp({ field: name, text }, signal),
    enabled: opened && !isShort && text === typed,
    placeholderData: keepPreviousData,
  });

  const suggested = isShort ? [] : (found.data ?? []);
  const matching = listed.filter((option) => option.label.toLowerCase().includes(typed.toLowerCase()));
  const offered = new Set([...matching, ...suggested].map((option) => option.value));
  const data = optionsOf(
    [...suggested, ...picked.filter((option) => chosen.includes(option.value)), ...listed],
    chosen,
  );
  const settled = text === typed && !found.isFetching ? t.forms.noMatch : t.common.loading;

  function choose(next: string | string[] | null): void {
    setPicked(data.filter((option) => choicesIn(next ?? '').includes(option.value)));
    onChange(next ?? '');
  }

  const common = {
    ...{ label, data, readOnly, searchable: true, required: hasValidator(field, 'req') },
    error: error ?? (found.error && messageOf(found.error)),
    placeholder: readOnly ? undefined : t.forms.typeToFind,
    nothingFoundMessage: isShort ? t.forms.typeMore(filterMinLen) : settled,
    filter: ({ options }: { options: ComboboxParsedItem[] }) =>
      options.filter((option) => 'value' in option && offered.has(option.value)),
    onSearchChange: setSearch,
    onDropdownOpen: () => setOpened(true),
    onDropdownClose: () => setOpened(false),
    onChange: choose,
  };
  if (type === 'multiple') return <MultiSelect {...common} value={chosen} />;
  return (
    <Select
      {...common}
      value={chosen[0] ?? null}
      allowDeselect={false}
      clearable
      clearButtonProps={{ 'aria-label': t.forms.clear(label), 'aria-hidden': false, tabIndex: 0 }}
    />
  );
}
