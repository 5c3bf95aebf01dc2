import { Alert, Anchor, Button, Divider, Stack, Text } from '@mantine/core';
import { useQuery, useQueryClient } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link, useParams } from 'wouter';
import { CellLink } from '../admin/parts/cells.js';
import { api, apiUrl, bodyOf, type Item, type Schemas } from '../api/client.js';
import classes from '../document/document.module.css';
import { Facts } from '../document/facts.js';
import { Preview } from '../document/preview.js';
import { ItemLinks } from '../items/item-links.js';
import { at, useChildren } from '../items/queries.js';
import { isContainer } from '../items/traits.js';
import { isAdmin, useUser, type User } from '../session/user.js';
import { itemAddress } from '../shared/address.js';
import { formatTime } from '../shared/format.js';
import { notify } from '../shared/notify.js';
import { Page } from '../shared/page.js';
import { Empty, Loaded, ShowMore } from '../shared/states.js';
import { t } from '../texts/index.js';
import { inbox, leaving, task as texts } from '../texts/tasks.js';
import { runAddress } from '../workflows/addresses.js';
import { useLeaveGuard } from '../shared/leave-guard.js';
import { INBOX_POLL_MS } from './queries.js';
import { Due, holderOf, TaskActions } from './task-parts.js';
import { WorkflowForm, type FormServices, type Submission } from './workflow-form.js';

type Task = Schemas['TaskDetail'];

function Contents({ item }: { item: Item }): ReactNode {
  const children = useChildren(item.id);
  return (
    <section className={classes.preview} aria-label={item.name}>
      <Loaded query={children} empty={<Empty title={item.name} hint={texts.emptyFolder} />}>
        {(items) => <ItemLinks items={items} />}
      </Loaded>
      <ShowMore list={children} />
    </section>
  );
}

/** Nothing if the user can. */
function whyNotToComplete({ state, assignee, pool, completedBy, closedAt }: Task, user: User): string | undefined {
  if (state === 'completed') return texts.completedBy(completedBy, formatTime(closedAt!));
  if (state === 'cancelled') return texts.cancelled;
  if (assignee === user.name) return undefined;
  if (assignee) return texts.heldBy(assignee);
  if (pool.includes(user.name)) return texts.claimFirst;
  return isAdmin(user) && pool.length === 0 ? undefined : texts.notYours;
}

const servicesOf = (id: string): FormServices => ({
  uploadAddress: (field, name) => apiUrl(`/tasks/${id}/uploads/${encodeURIComponent(field)}`, { name }),
  lookUp: async (query, signal) =>
    (await bodyOf(api.GET('/tasks/{id}/suggestions', { params: { path: { id }, query }, signal }))).items,
  propose: (values) => bodyOf(api.POST('/tasks/{id}/autocomplete', { ...at(id), body: { values } })),
});

function TaskForm({ task }: { task: Task }): ReactNode {
  const { id, name } = task;
  const obstacle = whyNotToComplete(task, useUser());
  const [isChanged, setChanged] = useState(false);
  const leave = useLeaveGuard(isChanged && task.state === 'open', texts.notSent, [{ label: leaving.discard }]);
  const queries = useQueryClient();

  async function complete(body: Submission): Promise<void> {
    await api.POST('/tasks/{id}/complete', { ...at(id), body });
    queries.removeQueries({ queryKey: ['tasks'] });
    notify(texts.completed(name));
    leave('/tasks');
  }

  return (
    <>
      {obstacle && (
        <Alert role="status" variant="default" bg="var(--surface-chosen)" p="sm">
          {obstacle}
        </Alert>
      )}
      <WorkflowForm
        label={name}
        action={texts.complete}
        form={task.form}
        transitions={task.transitions}
        readOnly={Boolean(obstacle)}
        onChange={() => setChanged(true)}
        submit={complete}
        services={servicesOf(id)}
      />
    </>
  );
}

function TaskView({ task }: { task: Task }): ReactNode {
  const { name, description, workflow, runId, item, initiator } = task;
  const details = (
    <Stack maw={640}>
      <Facts
        facts={[
          [texts.item, item && <CellLink href={itemAddress(item.id)}>{item.name}</CellLink>],
          [texts.workflow, <CellLink href={runAddress(runId)}>{workflow}</CellLink>],
          [texts.initiator, initiator],
          [texts.holder, holderOf(task)],
          [texts.due, task.dueAt && <Due task={task} />],
        ]}
      />
      <Divider />
      {description && (
        <Text size="sm" className="keep-lines">
          {description}
        </Text>
      )}
      <TaskForm task={task} />
    </Stack>
  );
  const back = (
    <Anchor component={Link} href="/tasks" size="sm" c="dimmed">
      {inbox.title}
    </Anchor>
  );
  const actions = (
    <>
      {item && !isContainer(item) && (
        <Button
          component="a"
          href={apiUrl(`/items/${item.id}/content`)}
          download
          variant="default"
          size="xs"
          leftSection={<Download size={14} />}
        >
          {t.actions.download}
        </Button>
      )}
      <TaskActions task={task} />
    </>
  );
  return (
    <Page title={name} above={back} actions={actions}>
      <div className={item ? classes.columns : undefined}>
        {item && (isContainer(item) ? <Contents item={item} /> : <Preview item={item} />)}
        {details}
      </div>
    </Page>
  );
}

export default function TaskPage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  const query = useQuery({
    queryKey: ['task', id],
    queryFn: () => bodyOf(api.GET('/tasks/{id}', at(id))),
    refetchInterval: INBOX_POLL_MS,
  });
  return <Loaded query={query}>{(task) => <TaskView key={id} task={task} />}</Loaded>;
}
