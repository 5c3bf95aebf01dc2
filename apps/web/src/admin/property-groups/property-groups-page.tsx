import { Button, FileButton } from '@mantine/core';
import { useRef, type ReactNode } from 'react';
import { api, apiUrl, type Schemas } from '../../api/client.js';
import { useList } from '../../api/queries.js';
import { confirm, openDialog } from '../../shared/dialogs.js';
import { Page } from '../../shared/page.js';
import { Empty, Loaded } from '../../shared/states.js';
import { propertyGroups as texts } from '../../texts/admin.js';
import { t } from '../../texts/index.js';
import { Status } from '../parts/cells.js';
import { DataTable, type Column } from '../parts/data-table.js';
import { Section } from '../parts/section.js';
import { define } from './definitions.js';
import { XmlEditor } from './xml-editor.js';

type Field = Schemas['Field'];

function rulesOf({ validators = [], options = [], readonly }: Field): string {
  return [
    ...(readonly ? [texts.readOnly] : []),
    ...(options.length > 0 ? [options.map(({ label }) => label).join(' / ')] : []),
    ...validators.map(({ type, parameter = '' }) => `${type} ${parameter}`.trim()),
  ].join(', ');
}

const COLUMNS: Column<Field>[] = [
  { title: texts.field, wraps: true, cell: ({ label }) => label },
  { title: t.common.name, wraps: true, cell: ({ name }) => <code>{name}</code> },
  { title: texts.kind, cell: ({ element, type }) => (type ? `${element} (${type})` : element) },
  { title: texts.rules, wraps: true, cell: rulesOf },
];

function GroupSection({ name, label, visible, fields }: Schemas['PropertyGroup']): ReactNode {
  return (
    <Section title={label} description={name} actions={!visible && <Status tone="neutral">{texts.hidden}</Status>}>
      <DataTable label={label} rows={fields} columns={COLUMNS} keyOf={(_, position) => position} />
    </Section>
  );
}

function UploadButton(): ReactNode {
  const forget = useRef<() => void>(null);
  function offer(file: File | null): void {
    // Otherwise a corrected file of the same name could not be chosen.
    forget.current?.();
    if (!file) return;
    const text = texts.replaceWarning(file.name);
    confirm({ title: texts.replaceTitle, text, action: texts.replace, submit: () => define(file) });
  }
  return (
    <FileButton onChange={offer} resetRef={forget}>
      {(props) => (
        <Button variant="default" {...props}>
          {texts.upload}
        </Button>
      )}
    </FileButton>
  );
}

export function PropertyGroupsPage(): ReactNode {
  const list = useList(['admin', 'property-groups'], () => api.GET('/property-groups'));
  return (
    <Page
      title={texts.title}
      description={texts.description}
      actions={
        <>
          <Button variant="default" component="a" href={apiUrl('/property-groups/xml')} download="PropertyGroups.xml">
            {texts.download}
          </Button>
          <UploadButton />
          <Button onClick={() => openDialog(texts.editTitle, <XmlEditor />, '60rem')}>{texts.edit}</Button>
        </>
      }
    >
      <Loaded query={list} empty={<Empty title={texts.none} hint={texts.noneHint} />}>
        {(groups) => groups.map((group) => <GroupSection key={group.name} {...group} />)}
      </Loaded>
    </Page>
  );
}
