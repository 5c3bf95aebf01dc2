import { Switch, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client.js';
import { useWrite } from '../../api/queries.js';
import { notify } from '../../shared/notify.js';
import { cron } from '../../texts/admin.js';
import { scheduled as texts, scripts } from '../../texts/scripts.js';
import { Aside, CellLink, RowButton } from '../parts/cells.js';
import type { Column } from '../parts/data-table.js';
import { RunAsField, ScriptField } from './fields.js';
import { ResourceForm, Resources } from './resources.js';

type Scheduled = Schemas['ScheduledScript'];

const GLOBALS = [{ name: 'scheduledFor', detail: ': string', info: texts.scheduledFor }];
const COLUMNS: Column<Scheduled>[] = [
  {
    title: cron.schedule,
    cell: ({ schedule, enabled, job }) => (
      <>
        <code>{schedule}</code> {!enabled && cron.off}
        <Aside>
          <CellLink href={`/admin/cron/${encodeURIComponent(job)}`}>{texts.history}</CellLink>
        </Aside>
      </>
    ),
  },
  { title: scripts.runAs, wraps: true, cell: ({ user }) => user },
];

function ScheduledForm({ stored }: { stored?: Scheduled }): ReactNode {
  const { source = '', user = 'system', schedule = '0 0 3 * * *', enabled = true } = stored ?? {};
  const { values, getInputProps, setFieldValue } = useForm({ initialValues: { source, user, schedule, enabled } });
  return (
    <ResourceForm
      stored={stored}
      save={(params, description) => api.PUT('/scripts/scheduled/{name}', { params, body: { description, ...values } })}
    >
      <ScriptField value={values.source} onChange={(typed) => setFieldValue('source', typed)} completions={GLOBALS} />
      <TextInput label={cron.schedule} description={cron.scheduleHint} {...getInputProps('schedule')} />
      <RunAsField
        description={texts.runAsHint}
        value={values.user}
        onChange={(typed) => setFieldValue('user', typed)}
      />
      <Switch label={cron.enabled} {...getInputProps('enabled', { type: 'checkbox' })} />
    </ResourceForm>
  );
}

function RunNow({ name, job }: Scheduled): ReactNode {
  const run = useWrite(() => api.POST('/cron/jobs/{name}/runs', { params: { path: { name: job } } }), {
    onSuccess: () => notify(cron.runAsked(name)),
  });
  return <RowButton label={cron.runNow} subject={name} loading={run.isPending} onClick={() => run.mutate()} />;
}

export function ScheduledScripts(): ReactNode {
  return (
    <Resources
      kind="scheduled"
      texts={texts}
      columns={COLUMNS}
      form={ScheduledForm}
      formSize="xl"
      actions={(script) => <RunNow {...script} />}
    />
  );
}
