import { Button, FileInput, NativeSelect, TextInput } from '@mantine/core';
import { ScanText } from 'lucide-react';
import { lazy, Suspense, useState, type ReactNode } from 'react';
import { useParams } from 'wouter';
import { navigate } from 'wouter/use-browser-location';
import { api, bodyOf } from '../../api/client.js';
import { useList } from '../../api/queries.js';
import { usePropertyGroups } from '../../items/property-definitions.js';
import { confirm, DialogForm, openDialog } from '../../shared/dialogs.js';
import { Page } from '../../shared/page.js';
import { Empty, Loading } from '../../shared/states.js';
import { t } from '../../texts/index.js';
import { ocrTemplates as texts } from '../../texts/ocr-templates.js';
import { CellLink, RowButton, Status } from '../parts/cells.js';
import { ListTable, type Column } from '../parts/data-table.js';
import { byId, LIST_ADDRESS, SAMPLE_TYPES, uploadSample, type Template } from './templates.js';

const Editor = lazy(() => import('./editor.js'));

const COLUMNS: Column<Template>[] = [
  {
    title: t.common.name,
    wraps: true,
    cell: ({ id, name }) => <CellLink href={`${LIST_ADDRESS}/${id}`}>{name}</CellLink>,
  },
  { title: texts.group, wraps: true, cell: ({ group }) => <code>{group}</code> },
  { title: texts.zones, cell: ({ controls, fields }) => texts.zoneCounts(controls.length, fields.length) },
  {
    title: texts.state,
    cell: ({ enabled }) => (
      <Status tone={enabled ? 'good' : 'neutral'}>{enabled ? texts.enabled : texts.disabled}</Status>
    ),
  },
];

function NewTemplateForm(): ReactNode {
  const groups = usePropertyGroups().data;
  const [name, setName] = useState('');
  const [chosen, setChosen] = useState<string>();
  const [file, setFile] = useState<File | null>(null);
  const group = chosen ?? groups?.at(0)?.name ?? '';
  async function submit(): Promise<void> {
    const body = { name, group, enabled: true, controls: [], fields: [] };
    const { id } = await bodyOf(api.POST('/ocr-templates', { body }));
    await uploadSample(id, file!).catch(async (error: unknown) => {
      // So that the form can be sent again, with another file.
      await api.DELETE('/ocr-templates/{id}', byId(id));
      throw error;
    });
    navigate(`${LIST_ADDRESS}/${id}`);
  }
  return (
    <DialogForm action={t.common.create} submit={submit} disabled={!name.trim() || !group || !file}>
      <TextInput label={t.common.name} value={name} onChange={({ target }) => setName(target.value)} data-autofocus />
      <NativeSelect
        label={texts.group}
        error={groups?.length === 0 && texts.noGroups}
        data={groups?.map(({ name: value, label }) => ({ value, label }))}
        value={group}
        onChange={({ target }) => setChosen(target.value)}
      />
      <FileInput
        label={texts.sample}
        description={texts.sampleHint}
        accept={SAMPLE_TYPES}
        value={file}
        onChange={setFile}
      />
    </DialogForm>
  );
}

function TemplateList(): ReactNode {
  const list = useList(['admin', 'ocr-templates'], (cursor) =>
    api.GET('/ocr-templates', { params: { query: { cursor } } }),
  );
  const remove = ({ id, name }: Template): void =>
    confirm({
      ...{ title: texts.deleteTitle, text: texts.deleteWarning(name), action: t.common.delete },
      submit: () => api.DELETE('/ocr-templates/{id}', byId(id)),
    });
  return (
    <Page
      title={texts.title}
      description={texts.description}
      actions={<Button onClick={() => openDialog(texts.create, <NewTemplateForm />)}>{texts.create}</Button>}
    >
      <ListTable
        label={texts.title}
        list={list}
        columns={COLUMNS}
        keyOf={({ id }) => id}
        actions={(template) => (
          <RowButton label={t.common.delete} subject={template.name} onClick={() => remove(template)} />
        )}
        empty={<Empty icon={ScanText} title={texts.none} hint={texts.noneHint} />}
      />
    </Page>
  );
}

export function OcrTemplatesPage(): ReactNode {
  const id = useParams()['*'];
  if (!id) return <TemplateList />;
  return (
    <Suspense fallback={<Loading />}>
      <Editor key={id} id={id} />
    </Suspense>
  );
}
