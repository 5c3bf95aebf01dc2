import { Alert, Code, Group, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { CircleAlert } from 'lucide-react';
import { useEffect, useMemo, type ReactNode } from 'react';
import { useParams } from 'wouter';
import { Aside, CellLink, Moment } from '../../admin/parts/cells.js';
import { Section } from '../../admin/parts/section.js';
import { api, bodyOf, type Schemas } from '../../api/client.js';
import { useList } from '../../api/queries.js';
import classes from '../../document/document.module.css';
import { Entries } from '../../document/entries.js';
import { Facts } from '../../document/facts.js';
import { at } from '../../items/queries.js';
import { isAdmin, useUser } from '../../session/user.js';
import { itemAddress } from '../../shared/address.js';
import { formatTime } from '../../shared/format.js';
import { Page } from '../../shared/page.js';
import { Loaded } from '../../shared/states.js';
import type { Task } from '../../tasks/queries.js';
import { Due, holderOf, TaskActions } from '../../tasks/task-parts.js';
import { run as texts, task as labels } from '../../texts/tasks.js';
import { designerAddress, runAddress, taskAddress } from '../addresses.js';
import { Diagram } from '../diagram/diagram.js';
import { stepOf, toDrawing, type Drawing } from '../model/drawing.js';
import { runMarks, type HistoryEntry } from './run-marks.js';
import { isLive, RUN_POLL_MS, RunActions, RunState } from './run-parts.js';
import runClasses from './runs.module.css';
import { RunsTable, useRuns } from './runs-table.js';

type Run = Schemas['Run'];

function OpenTask({ task }: { task: Task }): ReactNode {
  const user = useUser();
  const mayOpen = isAdmin(user) || task.assignee === user.name || task.pool.includes(user.name);
  return (
    <Group justify="space-between" gap="xs" fz="sm" className="wrap-anywhere">
      <div>
        {mayOpen ? <CellLink href={taskAddress(task.id)}>{task.name}</CellLink> : task.name}
        <Aside>{holderOf(task)}</Aside>
        <Due task={task} />
      </div>
      <Group gap="xs">
        <TaskActions task={task} />
      </Group>
    </Group>
  );
}

function describe({ kind, step, transition, detail }: HistoryEntry, drawing: Drawing): string {
  const taken = kind === 'moved' && drawing.transitions.find(({ key }) => key === transition);
  if (taken) return texts.moved(stepOf(drawing, taken.from).name, stepOf(drawing, taken.to).name, taken.name);
  return texts.event(kind, step, detail);
}

function RunView({ run, drawing }: { run: Run; drawing: Drawing }): ReactNode {
  const { id, workflow, version, item, initiator, parentId, startedAt, endedAt, error, tasks, variables } = run;
  const history = useList(
    ['run-history', id],
    (cursor) => api.GET('/runs/{id}/history', { params: { path: { id }, query: { cursor, limit: 500 } } }),
    { refetchInterval: isLive(run) ? RUN_POLL_MS : undefined },
  );
  // The last entries come with the end, when the polling stops.
  const { refetch } = history;
  useEffect(() => void refetch(), [refetch, run.state]);
  const children = useRuns({ parentId: id }, isLive(run));
  const marks = useMemo(() => runMarks(drawing, run, history.data ?? []), [drawing, run, history.data]);
  const versionLink = <CellLink href={designerAddress(workflow, version)}>{version}</CellLink>;

  return (
    <Page title={workflow} description={<RunState run={run} />} actions={<RunActions run={run} />}>
      {error && (
        <Alert color="red" icon={<CircleAlert size={18} />} p="sm" className="wrap-anywhere">
          {texts.failure(error)}
        </Alert>
      )}
      <div className={classes.columns}>
        <div className={runClasses.diagram}>
          <Diagram {...{ drawing, marks }} />
        </div>
        <Stack gap="sm">
          <Facts
            facts={[
              [labels.item, item && <CellLink href={itemAddress(item.id)}>{item.name}</CellLink>],
              [texts.versionTitle, isAdmin(useUser()) ? versionLink : version],
              [texts.started, texts.by(formatTime(startedAt), initiator)],
              [texts.parent, parentId && <CellLink href={runAddress(parentId)}>{texts.openParent}</CellLink>],
              [texts.ended, endedAt && formatTime(endedAt)],
            ]}
          />
          {tasks.length > 0 && (
            <Section title={texts.openTasks}>
              {tasks.map((task) => (
                <OpenTask key={task.id} task={task} />
              ))}
            </Section>
          )}
          {Object.keys(variables).length > 0 && (
            <Section title={texts.variables}>
              <Facts
                facts={Object.entries(variables).map(([name, value]) => [name, <Code>{JSON.stringify(value)}</Code>])}
              />
            </Section>
          )}
          <Section title={texts.history}>
            <Entries list={history}>
              {(entry) => (
                <li key={entry.id}>
                  <Text size="sm">{describe(entry, drawing)}</Text>
                  <Aside>
                    <Moment at={entry.at} />
                    {entry.user && ` · ${entry.user}`}
                  </Aside>
                </li>
              )}
            </Entries>
          </Section>
        </Stack>
      </div>
      {Boolean(children.data?.length) && (
        <Section title={texts.children}>
          <RunsTable label={texts.children} list={children} />
        </Section>
      )}
    </Page>
  );
}

export default function RunPage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  const run = useQuery({
    queryKey: ['run', id],
    queryFn: () => bodyOf(api.GET('/runs/{id}', at(id))),
    refetchInterval: ({ state }) => Boolean(state.data && isLive(state.data)) && RUN_POLL_MS,
  });
  const drawing = useQuery({
    queryKey: ['run-diagram', id],
    queryFn: async () => toDrawing(await bodyOf(api.GET('/runs/{id}/diagram', at(id)))),
    staleTime: 'static',
  });
  return (
    <Loaded query={run}>
      {(run) => <Loaded query={drawing}>{(drawing) => <RunView key={id} {...{ run, drawing }} />}</Loaded>}
    </Loaded>
  );
}
