import { Button, TextInput } from '@mantine/core';
import { Plus } from 'lucide-react';
import { useState, type ComponentType, type ReactNode } from 'react';
import { api } from '../../api/client.js';
import { useList, type Page } from '../../api/queries.js';
import { confirm, DialogForm, openDialog } from '../../shared/dialogs.js';
import { formatTime } from '../../shared/format.js';
import { Empty } from '../../shared/states.js';
import { t } from '../../texts/index.js';
import { scripts as common } from '../../texts/scripts.js';
import { Aside, RowButton } from '../parts/cells.js';
import { ListTable, type Column } from '../parts/data-table.js';
import { Section } from '../parts/section.js';

interface Resource {
  name: string;
  description: string;
  modifiedAt: string;
  modifiedBy: string;
}

interface ResourcesProps<Row> {
  kind: 'libraries' | 'scheduled' | 'data-sources' | 'hosts';
  texts: Record<'title' | 'description' | 'create' | 'none' | 'noneHint' | 'deleteWarning', string>;
  columns?: Column<Row>[];
  form: ComponentType<{ stored?: Row }>;
  formSize: string;
  /** Before Edit and Delete. */
  actions?: (row: Row) => ReactNode;
}

const NAME: Column<Resource> = {
  title: t.common.name,
  wraps: true,
  cell: ({ name, description }) => (
    <>
      {name}
      <Aside>{description}</Aside>
    </>
  ),
};
const CHANGED: Column<Resource> = {
  title: common.changed,
  cell: ({ modifiedAt, modifiedBy }) => (
    <>
      {formatTime(modifiedAt)}
      <Aside>{common.changedBy(modifiedBy)}</Aside>
    </>
  ),
};

/** The list of libraries, scheduled scripts, data sources or hosts, with its buttons. */
export function Resources<Row extends Resource>(props: ResourcesProps<Row>): ReactNode {
  const { kind, texts, columns = [], form: Form, formSize, actions } = props;
  const list = useList(
    ['admin', 'scripts', kind],
    (cursor) => api.GET(`/scripts/${kind}`, { params: { query: { cursor } } }) as Promise<{ data?: Page<Row> }>,
  );
  const edit = (stored?: Row): void =>
    openDialog(stored ? common.edit(stored.name) : texts.create, <Form stored={stored} />, formSize);
  const remove = ({ name }: Row): void =>
    confirm({
      title: common.deleteTitle(name),
      text: texts.deleteWarning,
      action: t.common.delete,
      submit: () => api.DELETE(`/scripts/${kind}/{name}`, { params: { path: { name } } }),
    });
  const create = (
    <Button leftSection={<Plus size={16} />} onClick={() => edit()}>
      {texts.create}
    </Button>
  );
  return (
    <Section title={texts.title} description={texts.description} actions={create}>
      <ListTable
        label={texts.title}
        list={list}
        columns={[NAME, ...columns, CHANGED]}
        keyOf={({ name }) => name}
        empty={<Empty title={texts.none} hint={texts.noneHint} />}
        actions={(row) => (
          <>
            {actions?.(row)}
            <RowButton label={t.common.edit} subject={row.name} onClick={() => edit(row)} />
            <RowButton label={t.common.delete} subject={row.name} onClick={() => remove(row)} />
          </>
        )}
      />
    </Section>
  );
}

interface ResourceFormProps {
  stored?: Resource;
  save: (
    params: { path: { name: string }; header: { 'if-none-match'?: string } },
    description: string,
  ) => Promise<unknown>;
  children: ReactNode;
}

/** Asks for the name and the description. A new one never replaces another. */
export function ResourceForm({ stored, save, children }: ResourceFormProps): ReactNode {
  const [name, setName] = useState(stored?.name ?? '');
  const [description, setDescription] = useState(stored?.description ?? '');
  const params = { path: { name: name.trim() }, header: stored ? {} : { 'if-none-match': '*' } };
  return (
    <DialogForm
      action={stored ? t.common.save : t.common.create}
      disabled={!name.trim()}
      submit={() => save(params, description)}
    >
      {!stored && (
        <TextInput
          label={t.common.name}
          description={common.nameHint}
          value={name}
          onChange={({ target }) => setName(target.value)}
          data-autofocus
        />
      )}
      <TextInput label={common.about} value={description} onChange={({ target }) => setDescription(target.value)} />
      {children}
    </DialogForm>
  );
}
