import { PasswordInput, Switch, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api, bodyOf, type Schemas } from '../../api/client.js';
import { useWrite } from '../../api/queries.js';
import { notify } from '../../shared/notify.js';
import { dataSources as texts } from '../../texts/scripts.js';
import { RowButton } from '../parts/cells.js';
import type { Column } from '../parts/data-table.js';
import { ResourceForm, Resources } from './resources.js';

type DataSource = Schemas['ScriptDataSource'];

const COLUMNS: Column<DataSource>[] = [
  { title: texts.url, wraps: true, cell: ({ url }) => url },
  { title: texts.access, cell: ({ readOnly }) => (readOnly ? texts.readOnly : texts.readWrite) },
];

function DataSourceForm({ stored }: { stored?: DataSource }): ReactNode {
  const { url = '', readOnly = true } = stored ?? {};
  const { values, getInputProps } = useForm({ initialValues: { url, readOnly, password: '' } });
  const body = { ...values, password: values.password || undefined };
  return (
    <ResourceForm
      stored={stored}
      save={(params, description) =>
        api.PUT('/scripts/data-sources/{name}', { params, body: { description, ...body } })
      }
    >
      <TextInput label={texts.url} description={texts.urlHint} autoComplete="off" {...getInputProps('url')} />
      <PasswordInput
        label={texts.password}
        description={stored?.hasPassword && texts.passwordKept}
        autoComplete="new-password"
        {...getInputProps('password')}
      />
      <Switch label={texts.readOnly} {...getInputProps('readOnly', { type: 'checkbox' })} />
    </ResourceForm>
  );
}

/** Asks just as a script would. */
async function test(name: string): Promise<void> {
  const source = `await sql.query(${JSON.stringify(name)}, 'SELECT 1');`;
  const { error } = await bodyOf(api.POST('/scripts/run', { body: { source } }));
  if (error) throw new Error(error.reason);
  notify(texts.reached(name));
}

function TestButton({ name }: { name: string }): ReactNode {
  const write = useWrite(test);
  return <RowButton label={texts.test} subject={name} loading={write.isPending} onClick={() => write.mutate(name)} />;
}

export function DataSources(): ReactNode {
  return (
    <Resources
      kind="data-sources"
      texts={texts}
      columns={COLUMNS}
      form={DataSourceForm}
      formSize="lg"
      actions={({ name }) => <TestButton name={name} />}
    />
  );
}
