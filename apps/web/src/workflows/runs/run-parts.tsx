import { Text, Textarea } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { RowButton, Status, type Tone } from '../../admin/parts/cells.js';
import { api, type Schemas } from '../../api/client.js';
import { at } from '../../items/queries.js';
import { isAdmin, useUser } from '../../session/user.js';
import { confirm, DialogForm, openDialog } from '../../shared/dialogs.js';
import { UsersInput } from '../../tasks/task-parts.js';
import { run as texts } from '../../texts/tasks.js';

export type Run = Schemas['RunSummary'];

export const RUN_POLL_MS = 3_000;

const TONES: Record<Run['state'], Tone> = { running: 'busy', ended: 'good', failed: 'bad', cancelled: 'neutral' };

export const isLive = ({ state }: Run): boolean => state === 'running' || state === 'failed';

export function RunState({ run: { state } }: { run: Run }): ReactNode {
  return <Status tone={TONES[state]}>{texts.states[state]}</Status>;
}

function readVariables(json: string): Record<string, unknown> | undefined {
  try {
    return json.trim() ? (JSON.parse(json) as Record<string, unknown>) : undefined;
  } catch (cause) {
    throw new Error(texts.badVariables, { cause });
  }
}

function RetryForm({ run: { id, error } }: { run: Run }): ReactNode {
  const [json, setJson] = useState('');
  const [users, setUsers] = useState<string[]>([]);
  const submit = async (): Promise<unknown> =>
    api.POST('/runs/{id}/retry', {
      ...at(id),
      body: { variables: readVariables(json), users: users.length > 0 ? users : undefined },
    });
  return (
    <DialogForm action={texts.retry} submit={submit}>
      <Text size="sm">{error && texts.failure(error)}</Text>
      <Textarea
        label={texts.newVariables}
        description={texts.newVariablesHint}
        autosize
        minRows={2}
        styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)' } }}
        value={json}
        onChange={({ target }) => setJson(target.value)}
      />
      <UsersInput description={texts.newUsersHint} value={users} onChange={setUsers} />
    </DialogForm>
  );
}

/** Retry and cancel, for administrators. */
export function RunActions({ run }: { run: Run }): ReactNode {
  if (!isAdmin(useUser()) || !isLive(run)) return null;
  const subject = texts.subject(run.workflow, run.item?.name);
  const cancel = (): void =>
    confirm({
      title: texts.cancelTitle(subject),
      text: texts.cancelWarning,
      action: texts.cancel,
      submit: () => api.POST('/runs/{id}/cancel', at(run.id)),
    });
  return (
    <>
      {run.state === 'failed' && (
        <RowButton
          label={texts.retry}
          subject={subject}
          onClick={() => openDialog(texts.retryTitle(subject), <RetryForm run={run} />)}
        />
      )}
      <RowButton label={texts.cancel} subject={subject} onClick={cancel} />
    </>
  );
}
