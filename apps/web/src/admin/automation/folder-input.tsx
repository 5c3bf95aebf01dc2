import { Button, Modal, TextInput } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useState, type ReactNode } from 'react';
import { FolderTree } from '../../items/folder-tree.js';
import { useItem } from '../../items/queries.js';
import { TREES } from '../../items/spaces.js';
import { rootOf } from '../../items/traits.js';
import { rules as texts } from '../../texts/automation.js';
import { t } from '../../texts/index.js';

interface Props {
  label: string;
  description?: string;
  required?: boolean;
  value: string;
  onChange: (value: string) => void;
}

const isId = (value: string): boolean => /^[\da-f-]{36}$/.test(value);

/** A folder that is chosen is kept by its id, and so survives a rename. One that is typed is kept by its path. */
export function FolderInput({ value, onChange, ...field }: Props): ReactNode {
  const [opened, { open, close }] = useDisclosure();
  const [chosen, setChosen] = useState<string>();
  const folder = useItem(isId(value) ? value : undefined).data;
  const picked = useItem(chosen).data;
  const path = folder && (folder.space === 'shared' ? folder.path : `${folder.space}:${folder.path}`);
  return (
    <>
      <TextInput
        {...field}
        value={path ?? value}
        onChange={({ target }) => onChange(target.value)}
        rightSectionWidth={76}
        rightSection={
          <Button variant="subtle" size="compact-sm" aria-label={texts.chooseFor(field.label)} onClick={open}>
            {texts.choose}
          </Button>
        }
      />
      <Modal opened={opened} onClose={close} title={texts.chooseFolder}>
        {TREES.map(({ space, icon }) => (
          <FolderTree
            key={space}
            id={rootOf(space)}
            name={t.items.spaces[space]}
            icon={icon}
            trail={chosen ? [chosen] : []}
            onChoose={setChosen}
          />
        ))}
        <Button mt="md" fullWidth disabled={!picked} onClick={() => [onChange(picked!.id), close()]}>
          {texts.choose}
        </Button>
      </Modal>
    </>
  );
}
