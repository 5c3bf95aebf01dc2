import { Autocomplete, Checkbox, NumberInput, Textarea, TextInput } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, bodyOf } from '../../api/client.js';
import { CodeEditor } from '../../shared/code-editor/index.js';
import { FolderInput } from './folder-input.js';
import type { RuleStep } from './queries.js';

interface PrincipalProps {
  type: 'user' | 'role';
  value: string;
  onChange: (value: string) => void;
}

function PrincipalInput({ type, ...field }: PrincipalProps): ReactNode {
  const { data } = useQuery({
    queryKey: ['principals', field.value],
    queryFn: () => bodyOf(api.GET('/principals', { params: { query: { q: field.value } } })),
    placeholderData: keepPreviousData,
  });
  return <Autocomplete {...field} data={data?.items.filter((each) => each.type === type).map(({ name }) => name)} />;
}

interface Props {
  parameter: RuleStep['parameters'][number];
  value: unknown;
  onChange: (value: unknown) => void;
}

export function ParameterInput({ parameter, value, onChange }: Props): ReactNode {
  const { name, label = name, type, description, required } = parameter;
  const field = { label, description, required };
  const text = typeof value === 'string' ? value : '';
  const setText = (typed: string): void => onChange(typed || undefined);
  switch (type) {
    case 'boolean':
      return (
        <Checkbox
          label={label}
          description={description}
          checked={value === true}
          onChange={({ target }) => onChange(target.checked)}
        />
      );
    case 'number':
      return (
        <NumberInput
          {...field}
          hideControls
          defaultValue={typeof value === 'number' ? value : ''}
          onChange={(typed) => onChange(typed === '' || Number.isNaN(Number(typed)) ? undefined : Number(typed))}
        />
      );
    case 'code':
      return (
        <CodeEditor
          language="script"
          label={label}
          description={description}
          completions={['variables']}
          value={text}
          onChange={setText}
        />
      );
    case 'folder':
      return <FolderInput {...field} value={text} onChange={setText} />;
    case 'user':
    case 'role':
      return <PrincipalInput {...field} type={type} value={text} onChange={setText} />;
    case 'textarea':
      return <Textarea {...field} autosize minRows={2} value={text} onChange={({ target }) => setText(target.value)} />;
    case 'text':
      return <TextInput {...field} value={text} onChange={({ target }) => setText(target.value)} />;
  }
}
