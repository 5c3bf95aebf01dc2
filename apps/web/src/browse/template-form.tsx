import { NativeSelect, TextInput } from '@mantine/core';
import { LayoutTemplate } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { navigate } from 'wouter/use-browser-location';
import type { Item } from '../api/client.js';
import { copyTo } from '../items/actions.js';
import { useFound } from '../items/queries.js';
import { itemAddress } from '../shared/address.js';
import { DialogForm } from '../shared/dialogs.js';
import { Empty, Loaded } from '../shared/states.js';
import { t } from '../texts/index.js';

function Choice({ templates, folderId }: { templates: Item[]; folderId: string }): ReactNode {
  const [template, setTemplate] = useState(templates[0]);
  const [typed, setTyped] = useState<string>();
  const name = typed ?? template.name;
  const submit = async (): Promise<void> => navigate(itemAddress((await copyTo(template.id, folderId, name)).id));
  return (
    <DialogForm action={t.common.create} submit={submit}>
      <NativeSelect
        label={t.browse.template}
        data={templates.map(({ id, path }) => ({ value: id, label: path.slice(1) }))}
        value={template.id}
        onChange={({ target }) => setTemplate(templates[target.selectedIndex])}
      />
      <TextInput label={t.common.name} value={name} onChange={({ target }) => setTyped(target.value)} required />
    </DialogForm>
  );
}

export function TemplateForm({ folderId }: { folderId: string }): ReactNode {
  return (
    <Loaded
      query={useFound({ space: 'templates', q: 'type:document', sort: 'name', limit: 1000 })}
      empty={<Empty icon={LayoutTemplate} {...t.browse.empty.noTemplates} />}
    >
      {(templates) => <Choice templates={templates} folderId={folderId} />}
    </Loaded>
  );
}
