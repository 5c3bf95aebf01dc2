import { Button, Group, Menu, Stack, Text } from '@mantine/core';
import { Play, Workflow } from 'lucide-react';
import type { ReactNode } from 'react';
import { Aside, CellLink } from '../../admin/parts/cells.js';
import { api, type Item } from '../../api/client.js';
import { useList } from '../../api/queries.js';
import { Entries } from '../../document/entries.js';
import { openDialog } from '../../shared/dialogs.js';
import { formatTime } from '../../shared/format.js';
import { Empty, FormError } from '../../shared/states.js';
import { run as runTexts, start as texts } from '../../texts/tasks.js';
import { runAddress } from '../addresses.js';
import { isLive, RunState } from './run-parts.js';
import { useRuns } from './runs-table.js';
import { StartForm } from './start-form.js';

export default function RunsTab({ item: { id } }: { item: Item }): ReactNode {
  const runs = useRuns({ itemId: id });
  const { data: offered, error } = useList(['startable', id], (cursor) =>
    api.GET('/items/{id}/workflows', { params: { path: { id }, query: { cursor, limit: 1000 } } }),
  );
  const hint = offered?.length === 0 ? texts.noneOffered : texts.noRunsHint;
  return (
    <Stack gap="xs">
      <FormError error={error} />
      {Boolean(offered?.length) && (
        <Menu position="bottom-start">
          <Menu.Target>
            <Button variant="default" leftSection={<Play size={16} />} mr="auto">
              {texts.startOne}
            </Button>
          </Menu.Target>
          <Menu.Dropdown mah={320} maw={360} style={{ overflowY: 'auto' }}>
            {offered?.map((workflow) => (
              <Menu.Item
                key={workflow.name}
                onClick={() => openDialog(texts.title(workflow.name), <StartForm workflow={workflow} itemId={id} />)}
              >
                {workflow.name}
              </Menu.Item>
            ))}
          </Menu.Dropdown>
        </Menu>
      )}
      <Entries list={runs} empty={<Empty icon={Workflow} title={texts.noRuns} hint={hint} />}>
        {(run) => (
          <li key={run.id}>
            <Group justify="space-between" wrap="nowrap" fz="sm">
              <CellLink href={runAddress(run.id)}>{run.workflow}</CellLink>
              <RunState run={run} />
            </Group>
            {isLive(run) && <Text size="sm">{runTexts.isAt(run.steps)}</Text>}
            <Aside>{runTexts.by(formatTime(run.startedAt), run.initiator)}</Aside>
          </li>
        )}
      </Entries>
    </Stack>
  );
}
