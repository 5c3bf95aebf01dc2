import { Switch, Textarea, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client.js';
import { hosts as texts } from '../../texts/scripts.js';
import type { Column } from '../parts/data-table.js';
import { ResourceForm, Resources } from './resources.js';

type Host = Schemas['ScriptHost'];

const COLUMNS: Column<Host>[] = [
  { title: texts.url, wraps: true, cell: ({ url }) => url },
  { title: texts.headers, wraps: true, cell: ({ headerNames }) => headerNames.join(', ') },
];

function headersIn(text: string): Record<string, string> {
  const pairs = text.split('\n').flatMap((line, position): [string, string][] => {
    const [, name, value] = /^([^\s:]+)\s*:\s*(.*)$/.exec(line.trim()) ?? [];
    if (!name && line.trim()) throw new Error(texts.wrongHeader(position + 1));
    return name ? [[name, value]] : [];
  });
  return Object.fromEntries(pairs);
}

function HostForm({ stored }: { stored?: Host }): ReactNode {
  const { url = '', headerNames = [] } = stored ?? {};
  const { values, getInputProps } = useForm({ initialValues: { url, keep: headerNames.length > 0, headers: '' } });
  return (
    <ResourceForm
      stored={stored}
      save={(params, description) => {
        const headers = values.keep ? undefined : headersIn(values.headers);
        return api.PUT('/scripts/hosts/{name}', { params, body: { description, url: values.url, headers } });
      }}
    >
      <TextInput label={texts.url} description={texts.urlHint} {...getInputProps('url')} />
      {headerNames.length > 0 && (
        <Switch label={texts.keepHeaders(headerNames)} {...getInputProps('keep', { type: 'checkbox' })} />
      )}
      {!values.keep && (
        <Textarea
          label={texts.headers}
          description={texts.headersHint}
          rows={3}
          spellCheck={false}
          autoComplete="off"
          {...getInputProps('headers')}
        />
      )}
    </ResourceForm>
  );
}

export function Hosts(): ReactNode {
  return <Resources kind="hosts" texts={texts} columns={COLUMNS} form={HostForm} formSize="lg" />;
}
