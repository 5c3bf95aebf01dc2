import { Button, Menu } from '@mantine/core';
import { ChevronDown, FileUp, FolderArchive, FolderPlus, FolderUp, LayoutTemplate, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, type Item } from '../api/client.js';
import { at } from '../items/queries.js';
import { askForName, openDialog } from '../shared/dialogs.js';
import { t } from '../texts/index.js';
import { chooseFiles } from '../upload/local-files.js';
import { uploads } from '../upload/uploads.js';
import { TemplateForm } from './template-form.js';

export function NewMenu({ folder }: { folder: Item }): ReactNode {
  const create = (title: string, type: 'folder' | 'record') => () =>
    askForName(title, {
      action: t.common.create,
      submit: (name) => api.POST('/items/{id}/children', { ...at(folder.id), body: { type, name } }),
    });
  const upload = (wholeFolder: boolean) => () => chooseFiles(wholeFolder, (files) => uploads.add(folder.id, files));
  const fromTemplate = (): void => openDialog(t.browse.fromTemplate, <TemplateForm folderId={folder.id} />);

  if (folder.space === 'categories') {
    return (
      <Button leftSection={<Plus size={18} />} onClick={create(t.browse.newCategory, 'folder')}>
        {t.browse.newCategory}
      </Button>
    );
  }
  const choices = [
    [t.browse.uploadFiles, FileUp, upload(false)],
    [t.browse.uploadFolder, FolderUp, upload(true)],
    [t.browse.newFolder, FolderPlus, create(t.browse.newFolder, 'folder')],
    [t.browse.newRecord, FolderArchive, create(t.browse.newRecord, 'record')],
    [t.browse.fromTemplate, LayoutTemplate, fromTemplate],
  ] as const;
  return (
    <Menu width={220} position="bottom-start">
      <Menu.Target>
        <Button leftSection={<Plus size={18} />} rightSection={<ChevronDown size={14} />}>
          {t.browse.new}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {choices.map(([label, Icon, onClick]) => (
          <Menu.Item key={label} leftSection={<Icon size={16} />} onClick={onClick}>
            {label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
