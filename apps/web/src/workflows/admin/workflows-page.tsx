import { Button } from '@mantine/core';
import { modals } from '@mantine/modals';
import { Plus, Workflow } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Aside, CellLink, RowButton, Status } from '../../admin/parts/cells.js';
import { ListTable, type Column } from '../../admin/parts/data-table.js';
import { api, withQuery, type Schemas } from '../../api/client.js';
import { useList, useWrite, type List } from '../../api/queries.js';
import { openDialog } from '../../shared/dialogs.js';
import { formatDay, formatNumber } from '../../shared/format.js';
import { Page } from '../../shared/page.js';
import { Empty } from '../../shared/states.js';
import { run, start, task, workflows as texts } from '../../texts/tasks.js';
import { designerAddress } from '../addresses.js';
import { StartForm } from '../runs/start-form.js';

type Summary = Schemas['WorkflowSummary'];

export const useWorkflows = (): List<Summary> =>
  useList(['admin', 'workflows'], (cursor) => api.GET('/workflows', { params: { query: { cursor, limit: 1000 } } }));

const DEPLOYED: Column<Summary> = {
  title: texts.deployed,
  cell: ({ deployedAt, deployedBy }) => (
    <>
      {formatDay(deployedAt)}
      <Aside>{deployedBy}</Aside>
    </>
  ),
};

const runsColumn = (state: 'running' | 'failed'): Column<Summary> => ({
  title: run.states[state],
  cell: ({ name, [state]: number }) =>
    number > 0 ? (
      <CellLink href={withQuery('/admin/runs', { workflow: name, state })}>{formatNumber(number)}</CellLink>
    ) : (
      0
    ),
});
const RUNS = [runsColumn('running'), runsColumn('failed')];

const COLUMNS: Column<Summary>[] = [
  {
    title: task.workflow,
    wraps: true,
    cell: ({ name, description, retired }) => (
      <>
        <CellLink href={designerAddress(name)}>{name}</CellLink>{' '}
        {retired && <Status tone="neutral">{texts.retired}</Status>}
        <Aside>{description}</Aside>
      </>
    ),
  },
  { title: run.versionTitle, cell: ({ version }) => version },
  DEPLOYED,
  ...RUNS,
];

const VERSION_COLUMNS: Column<Summary>[] = [
  {
    title: run.versionTitle,
    cell: ({ name, version }) => <CellLink href={designerAddress(name, version)}>{run.version(version)}</CellLink>,
  },
  DEPLOYED,
  ...RUNS,
];

function Versions({ name }: { name: string }): ReactNode {
  const list = useList(['admin', 'workflow-versions', name], (cursor) =>
    api.GET('/workflows/{name}/versions', { params: { path: { name }, query: { cursor } } }),
  );
  return (
    <div onClick={({ target }) => (target as Element).closest('a') && modals.closeAll()}>
      <ListTable
        label={texts.versionsOf(name)}
        list={list}
        columns={VERSION_COLUMNS}
        keyOf={({ version }) => version}
      />
    </div>
  );
}

function Actions({ workflow }: { workflow: Summary }): ReactNode {
  const { name, retired } = workflow;
  const retire = useWrite(() =>
    api.PATCH('/workflows/{name}', { params: { path: { name } }, body: { retired: !retired } }),
  );
  return (
    <>
      <RowButton
        label={start.start}
        subject={name}
        disabled={retired}
        onClick={() => openDialog(start.title(name), <StartForm workflow={workflow} />)}
      />
      <RowButton
        label={texts.versions}
        subject={name}
        onClick={() => openDialog(texts.versionsOf(name), <Versions name={name} />, 'xl')}
      />
      <RowButton label={retired ? texts.bringBack : texts.retire} subject={name} onClick={() => retire.mutate()} />
    </>
  );
}

export function WorkflowsPage(): ReactNode {
  return (
    <Page
      title={texts.title}
      description={texts.description}
      actions={
        <Button component={Link} href={designerAddress()} leftSection={<Plus size={16} />}>
          {texts.new}
        </Button>
      }
    >
      <ListTable
        label={texts.title}
        list={useWorkflows()}
        columns={COLUMNS}
        keyOf={({ name }) => name}
        actions={(workflow) => <Actions workflow={workflow} />}
        empty={<Empty icon={Workflow} title={texts.none} hint={texts.noneHint} />}
      />
    </Page>
  );
}
