import { Chip, Group, NativeSelect } from '@mantine/core';
import { Workflow } from 'lucide-react';
import type { ReactNode } from 'react';
import { oneOf, useAddress } from '../../shared/address.js';
import { Page } from '../../shared/page.js';
import { Empty } from '../../shared/states.js';
import { run, runs as texts, task } from '../../texts/tasks.js';
import { RunsTable, useRuns } from '../runs/runs-table.js';
import { useWorkflows } from './workflows-page.js';

const STATES = ['running', 'failed', 'ended', 'cancelled'] as const;

export function RunsPage(): ReactNode {
  const [address, changeAddress] = useAddress();
  const [state, workflow] = [oneOf(STATES, address.get('state')), address.get('workflow') ?? undefined];
  const names = useWorkflows().data?.map(({ name }) => name) ?? [];
  return (
    <Page title={texts.title} description={texts.description}>
      <Group justify="space-between" gap="xs">
        <Chip.Group value={state ?? ''} onChange={(chosen) => changeAddress({ state: chosen })}>
          <Group gap={6} role="radiogroup" aria-label={run.state}>
            <Chip value="">{texts.all}</Chip>
            {STATES.map((each) => (
              <Chip key={each} value={each}>
                {run.states[each]}
              </Chip>
            ))}
          </Group>
        </Chip.Group>
        <NativeSelect
          aria-label={task.workflow}
          maw={280}
          data={[{ value: '', label: texts.allWorkflows }, ...names]}
          value={workflow ?? ''}
          onChange={({ target }) => changeAddress({ workflow: target.value })}
        />
      </Group>
      <RunsTable
        label={texts.title}
        list={useRuns({ state, workflow })}
        empty={<Empty icon={Workflow} title={texts.none} hint={texts.noneHint} />}
      />
    </Page>
  );
}
