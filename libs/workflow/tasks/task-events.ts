import { Injectable } from '@nestjs/common';
import { Events } from '#libs/automation';
import { Database, type Sql } from '#libs/database';
import { SYSTEM, type Actor } from '#libs/platform';
import { itemView, locate } from '#libs/repository';
import type { Edge } from '../definition/graph.js';
import type { LiveRun } from '../engine/live-run.js';
import type { RunRow, TaskRow, Variables } from '../rows.js';

type TaskEvent = 'task_create' | 'task_update' | 'task_delete';
type TaskChange = 'created' | 'claimed' | 'released' | 'reassigned' | 'completed' | 'cancelled';
export type TaskCore = Pick<TaskRow, 'id' | 'step' | 'state' | 'assignee' | 'pool'>;

export interface Completion {
  values: Variables;
  edge: Edge;
}

/** What rules and scripts see of a task. */
export function taskFacts(run: RunRow, { id, step, state, assignee, pool }: TaskCore): Variables {
  return { id, name: step, runId: run.id, workflow: run.workflow, state, assignee, pool };
}

export const completionFacts = ({ values, edge }: Completion): Variables => ({ values, transition: edge.name || null });

/** Fires the `task_*` events of automation. Each shows the task as it is after the change. */
@Injectable()
export class TaskEvents {
  constructor(
    private readonly database: Database,
    private readonly events: Events,
  ) {}

  /** Throws if a rule refuses. */
  async before(
    event: TaskEvent,
    actor: Actor,
    run: RunRow,
    task: TaskCore,
    change: TaskChange,
    more = {},
  ): Promise<void> {
    if (!this.events.watches(event, 'pre')) return;
    await this.events.before(event, actor, await this.facts(this.database, run, task, { change, ...more }));
  }

  beforeCompleting(actor: Actor, run: RunRow, task: TaskCore, completion: Completion): Promise<void> {
    return this.before(
      'task_update',
      actor,
      run,
      { ...task, state: 'completed' },
      'completed',
      completionFacts(completion),
    );
  }

  async after(
    event: TaskEvent,
    { transaction, row }: LiveRun,
    task: TaskCore,
    change: TaskChange,
    more = {},
  ): Promise<void> {
    if (!this.events.watches(event, 'post')) return;
    this.events.after(transaction, event, await this.facts(transaction.sql, row, task, { change, ...more }));
  }

  private async facts(
    sql: Sql,
    run: RunRow,
    task: TaskCore,
    more: Variables,
  ): Promise<Parameters<Events['before']>[2]> {
    const item = run.itemId ? await locate(sql, run.itemId) : undefined;
    return { taskId: task.id, task: { ...taskFacts(run, task), ...more }, item: item && itemView(item, SYSTEM) };
  }
}
