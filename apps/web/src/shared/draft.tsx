import { Button, Group, Stack } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { refresh, useWrite } from '../api/queries.js';
import { notify } from './notify.js';
import { FormError } from './states.js';
import { t } from '../texts/index.js';

export interface Draft<T> {
  /** What is stored, with the user's changes over it. */
  values: T;
  change: (changes: Partial<T>) => void;
  isChanged: boolean;
  discard: () => void;
  save: () => void;
  isSaving: boolean;
  error: Error | null;
}

/** Keeps only what the user changed. So news from the server shows in the other fields, and never wipes out these. */
export function useDraft<T extends object>(
  stored: T,
  store: (changes: Partial<T>, values: T) => Promise<unknown>,
): Draft<T> {
  const [changes, setChanges] = useState<Partial<T>>({});
  const values = { ...stored, ...changes };
  const write = useWrite(
    async (sent: Partial<T>) => {
      await store(sent, values);
      await refresh();
      setChanges((now) => (now === sent ? {} : now));
      notify(t.common.saved);
    },
    { inline: true },
  );
  return {
    values,
    change: (more) => setChanges((before) => ({ ...before, ...more })),
    isChanged: Object.keys(changes).length > 0,
    discard: () => [setChanges({}), write.reset()],
    save: () => write.mutate(changes),
    isSaving: write.isPending,
    error: write.error,
  };
}

interface Props<T> {
  label: string;
  draft: Draft<T>;
  /** The fields show what is wrong themselves. */
  hideError?: boolean;
  children: ReactNode;
}

/** Its buttons appear once there is something to save. */
export function DraftForm<T>({ label, draft, hideError, children }: Props<T>): ReactNode {
  return (
    <form aria-label={label} noValidate onSubmit={(event) => [event.preventDefault(), draft.isChanged && draft.save()]}>
      <Stack gap="sm">
        {children}
        {!hideError && <FormError error={draft.error} />}
        {draft.isChanged && (
          <Group gap="xs" justify="flex-end">
            <Button variant="default" onClick={draft.discard}>
              {t.common.cancel}
            </Button>
            <Button type="submit" loading={draft.isSaving}>
              {t.common.save}
            </Button>
          </Group>
        )}
      </Stack>
    </form>
  );
}
