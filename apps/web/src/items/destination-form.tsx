import { Input, Paper } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { Item } from '../api/client.js';
import { DialogForm } from '../shared/dialogs.js';
import { t } from '../texts/index.js';
import { FolderTree } from './folder-tree.js';
import { TREES } from './spaces.js';
import { rootOf } from './traits.js';

interface Props {
  items: Item[];
  action: string;
  submit: (folderId: string) => Promise<unknown>;
}

/** Asks for a folder. Categories stay among categories, and nothing else goes there. */
export function DestinationForm({ items, action, submit }: Props): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const areCategories = items.every(({ space, trashed }) => (trashed?.space ?? space) === 'categories');
  return (
    <DialogForm action={action} disabled={!chosen} submit={() => submit(chosen!)}>
      <Input.Wrapper label={t.actions.chooseFolder} labelElement="div">
        <Paper withBorder p={6} h={300} mt={4} style={{ overflow: 'auto' }}>
          {TREES.filter(({ space }) => (space === 'categories') === areCategories).map(({ space, icon }) => (
            <FolderTree
              key={space}
              id={rootOf(space)}
              name={t.items.spaces[space]}
              icon={icon}
              trail={chosen ? [chosen] : []}
              onChoose={setChosen}
            />
          ))}
        </Paper>
      </Input.Wrapper>
    </DialogForm>
  );
}
