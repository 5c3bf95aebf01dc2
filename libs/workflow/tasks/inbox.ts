import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import type { PreparedForm } from '#libs/form-plugins';
import { idBefore, isAdmin, Problem, toPage, type Actor, type Page, type PageRequest } from '#libs/platform';
import type { Item } from '#libs/plugin-api';
import { Items, itemView } from '#libs/repository';
import type { Graph } from '../definition/graph.js';
import { Versions } from '../definition/versions.js';
import { Forms, type FormSite } from '../forms/forms.js';
import { missing, readRun, readTask, type RunRow, type TaskRow } from '../rows.js';

export interface Task extends Omit<TaskRow, 'number' | 'step' | 'reminded'> {
  name: string;
  description: string | null;
  workflow: string;
  initiator: string;
  item: Item | null;
  overdue: boolean;
}

export type TaskDetail = Task & { form: PreparedForm; transitions: string[] };

interface OpenedTask {
  task: TaskRow;
  run: RunRow;
  graph: Graph;
  site: FormSite;
}

type RunFacts = Pick<RunRow, 'id' | 'versionId' | 'workflow' | 'initiator' | 'itemId'>;

export const isOffered = ({ name }: Actor, task: TaskRow): boolean =>
  task.assignee === name || task.pool.includes(name);

/** Reads tasks. A task exists for its assignee, its pool and administrators. */
@Injectable()
export class Inbox {
  constructor(
    private readonly database: Database,
    private readonly forms: Forms,
    private readonly items: Items,
    private readonly versions: Versions,
  ) {}

  async list(actor: Actor, query: PageRequest & { runId?: string; all?: boolean }): Promise<Page<Task>> {
    if (query.all && !isAdmin(actor)) throw new Problem('forbidden', "Only administrators see everyone's tasks.");
    const whose = query.all ? '$1::text IS NOT NULL' : '(assignee = $1 OR (assignee IS NULL AND pool @> ARRAY[$1]))';
    const matching = `FROM workflow_tasks WHERE state = 'open' AND ${whose} AND ($2::uuid IS NULL OR run_id = $2)`;
    const values = [actor.name, query.runId];
    const [rows, [{ total }]] = await Promise.all([
      this.database.rows<TaskRow>(`SELECT * ${matching} AND number < $3 ORDER BY number DESC LIMIT $4`, [
        ...values,
        ...[idBefore(query), query.limit + 1],
      ]),
      this.database.rows<{ total: number }>(`SELECT count(*) AS total ${matching}`, values),
    ]);
    const page = toPage(rows, query, ({ number }) => number, total);
    return { ...page, items: await this.views(actor, page.items) };
  }

  async get(actor: Actor, id: string): Promise<TaskDetail> {
    const { task, graph, site } = await this.open(actor, id);
    // The variables go on changing, and are no longer the business of one whose task is done.
    const form = await this.forms.show(task.state === 'open' ? site : { ...site, variables: {} });
    return { ...(await this.views(actor, [task]))[0], form, transitions: graph.choices(task.step) };
  }

  async open(actor: Actor, id: string): Promise<OpenedTask> {
    const task = await readTask(this.database, id);
    if (!isOffered(actor, task) && !isAdmin(actor)) throw missing('task', id);
    const run = await readRun(this.database, task.runId);
    const graph = await this.versions.graph(run.versionId);
    const item = (await this.items.readable(actor, run.itemId ? [run.itemId] : [])).at(0);
    return { task, run, graph, site: { actor, step: graph.step(task.step), item, variables: run.variables } };
  }

  async views(actor: Actor, tasks: TaskRow[]): Promise<Task[]> {
    if (tasks.length === 0) return [];
    const runs = await this.database.rows<RunFacts>(
      'SELECT id, version_id, workflow, initiator, item_id FROM workflow_runs WHERE id = ANY ($1)',
      [tasks.map(({ runId }) => runId)],
    );
    const readable = await this.items.readable(
      actor,
      runs.flatMap(({ itemId }) => itemId ?? []),
    );
    const views: Task[] = [];
    for (const task of tasks) {
      const { id, runId, step, state, assignee, pool, createdAt, assignedAt, dueAt, closedAt, completedBy } = task;
      const { versionId, workflow, initiator, itemId } = runs.find((run) => run.id === runId)!;
      const item = readable.find((each) => each.id === itemId);
      views.push({
        ...{ id, name: step, runId, workflow, state, initiator, assignee, pool },
        description: (await this.versions.graph(versionId)).step(step).description ?? null,
        item: item ? itemView(item, actor) : null,
        ...{ createdAt, assignedAt, dueAt, closedAt, completedBy },
        overdue: state === 'open' && (task.reminded || (dueAt !== null && dueAt <= new Date())),
      });
    }
    return views;
  }
}
