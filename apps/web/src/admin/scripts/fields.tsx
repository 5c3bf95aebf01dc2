import { Autocomplete, type AutocompleteProps } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, bodyOf } from '../../api/client.js';
import { CodeEditor, type CodeEditorProps } from '../../shared/code-editor/index.js';
import { scripts as texts } from '../../texts/scripts.js';

export function RunAsField(props: AutocompleteProps & { value: string }): ReactNode {
  const [q] = useDebouncedValue(props.value.trim(), 200);
  const { data } = useQuery({
    queryKey: ['principals', q],
    queryFn: () => bodyOf(api.GET('/principals', { params: { query: { q } } })),
    placeholderData: keepPreviousData,
  });
  const users = data?.items.filter(({ type }) => type === 'user').map(({ name }) => name) ?? [];
  return <Autocomplete label={texts.runAs} data={[...users, 'system']} {...props} />;
}

/** Marks a syntax error once the typing pauses. */
export function ScriptField({ faults, ...props }: Omit<CodeEditorProps, 'language' | 'label'>): ReactNode {
  const [source] = useDebouncedValue(props.value, 800);
  const { data } = useQuery({
    queryKey: ['admin', 'script-syntax', source],
    queryFn: () => bodyOf(api.POST('/scripts/check', { body: { source } })),
    staleTime: 'static',
    gcTime: 0,
  });
  const syntax = data?.fault && source === props.value ? [data.fault] : [];
  return <CodeEditor language="script" label={texts.source} minLines={10} faults={faults ?? syntax} {...props} />;
}
