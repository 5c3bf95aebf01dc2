import { Button, Group, Stack, Text, TextInput } from '@mantine/core';
import { modals } from '@mantine/modals';
import { useState, type ReactNode } from 'react';
import { useWrite } from '../api/queries.js';
import { t } from '../texts/index.js';
import { FormError } from './states.js';

export function openDialog(title: string, children: ReactNode, size = 'md'): void {
  // The focus returns to where it was. A menu will have gone by then, so that has to be the menu's button.
  const menu = document.activeElement?.closest('[role=menu]');
  document.getElementById(menu?.getAttribute('aria-labelledby') ?? '')?.focus();
  modals.open({ title, children, size, closeOnClickOutside: false });
}

interface DialogFormProps {
  /** The label of the button that submits. */
  action: string;
  submit: () => Promise<unknown>;
  danger?: boolean;
  disabled?: boolean;
  children: ReactNode;
}

/** The body of a dialog. It closes on success; after a failure it stays, with all that was typed. */
export function DialogForm({ action, submit, danger, disabled, children }: DialogFormProps): ReactNode {
  const write = useWrite(submit, { inline: true, onSuccess: () => modals.closeAll() });
  return (
    <form onSubmit={(event) => [event.preventDefault(), write.isPending || write.mutate()]}>
      <Stack className="wrap-anywhere">
        {children}
        <FormError error={write.error} />
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={() => modals.closeAll()}>
            {t.common.cancel}
          </Button>
          <Button type="submit" color={danger ? 'red.9' : undefined} loading={write.isPending} disabled={disabled}>
            {action}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}

interface Confirmation extends Pick<DialogFormProps, 'action' | 'submit'> {
  title: string;
  text: string;
}

/** Asks before something that cannot be undone. */
export function confirm({ title, text, ...form }: Confirmation): void {
  openDialog(
    title,
    <DialogForm danger {...form}>
      <Text size="sm">{text}</Text>
    </DialogForm>,
  );
}

interface NameFormProps {
  action: string;
  initial?: string;
  submit: (name: string) => Promise<unknown>;
}

function NameForm({ action, initial = '', submit }: NameFormProps): ReactNode {
  const [name, setName] = useState(initial);
  return (
    <DialogForm action={action} submit={() => submit(name.trim())} disabled={!name.trim()}>
      <TextInput
        label={t.common.name}
        value={name}
        onChange={(event) => setName(event.target.value)}
        onFocus={({ target }) => target.setSelectionRange(0, target.value.replace(/(?<=.)\.\w+$/, '').length)}
        data-autofocus
      />
    </DialogForm>
  );
}

export function askForName(title: string, form: NameFormProps): void {
  openDialog(title, <NameForm {...form} />);
}
