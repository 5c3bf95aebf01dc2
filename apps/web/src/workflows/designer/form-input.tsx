import { Button, Group, Modal } from '@mantine/core';
import { Eye, LayoutList } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { CodeEditor, type CodeFault } from '../../shared/code-editor/index.js';
import { builder as texts } from '../../texts/workflows.js';
import { FormBuilder } from '../form-builder/form-builder.js';
import { FormPreview } from '../form-builder/form-preview.js';
import { Tool } from '../tool.js';
import { formCompletions } from './completions.js';

interface Props {
  label: string;
  value: string;
  onChange: (xml: string) => void;
  faults: CodeFault[];
  step: string;
  transitions: string[];
}

/** A form's XML, with the builder and the preview. */
export function FormInput({ step, transitions, ...editor }: Props): ReactNode {
  const [opened, setOpened] = useState<'builder' | 'preview'>();
  const close = (): void => setOpened(undefined);
  const form = { xml: editor.value, transitions };
  return (
    <>
      <CodeEditor
        language="xml"
        completions={formCompletions(transitions)}
        tools={
          <>
            <Tool label={texts.title} icon={LayoutList} onClick={() => setOpened('builder')} />
            <Tool label={texts.preview} icon={Eye} onClick={() => setOpened('preview')} />
          </>
        }
        {...editor}
      />
      <Modal opened={opened === 'builder'} onClose={close} title={texts.titleFor(step)} size={1200}>
        <FormBuilder {...form} step={step} onChange={editor.onChange} />
        <Group justify="flex-end" mt="md">
          <Button onClick={close}>{texts.done}</Button>
        </Group>
      </Modal>
      <Modal opened={opened === 'preview'} onClose={close} title={texts.previewFor(step)}>
        <FormPreview {...form} />
      </Modal>
    </>
  );
}
