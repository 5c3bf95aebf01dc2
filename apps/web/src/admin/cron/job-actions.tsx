import { Switch, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client.js';
import { useWrite } from '../../api/queries.js';
import { DialogForm, openDialog } from '../../shared/dialogs.js';
import { notify } from '../../shared/notify.js';
import { cron as texts } from '../../texts/admin.js';
import { t } from '../../texts/index.js';
import { RowButton } from '../parts/cells.js';

type Job = Schemas['CronJob'];

function JobForm({ job: { name, schedule, enabled } }: { job: Job }): ReactNode {
  const form = useForm({ initialValues: { schedule, enabled } });
  const submit = (): Promise<unknown> =>
    api.PATCH('/cron/jobs/{name}', { params: { path: { name } }, body: form.values });
  return (
    <DialogForm action={t.common.save} submit={submit}>
      <TextInput
        label={texts.schedule}
        description={texts.scheduleHint}
        styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)' } }}
        data-autofocus
        {...form.getInputProps('schedule')}
      />
      <Switch label={texts.enabled} {...form.getInputProps('enabled', { type: 'checkbox' })} />
    </DialogForm>
  );
}

export function JobActions({ job }: { job: Job }): ReactNode {
  const { name } = job;
  const run = useWrite(() => api.POST('/cron/jobs/{name}/runs', { params: { path: { name } } }), {
    onSuccess: () => notify(texts.runAsked(name)),
  });
  const edit = (): void => openDialog(texts.edit(name), <JobForm job={job} />);
  return (
    <>
      <RowButton label={texts.runNow} subject={name} loading={run.isPending} onClick={() => run.mutate()} />
      <RowButton label={t.common.edit} subject={name} onClick={edit} />
    </>
  );
}
