import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { isAdmin, Problem, type Actor } from '#libs/platform';
import { RunWriter } from '../engine/run-writer.js';
import { Forms, type FormSite } from '../forms/forms.js';
import { readTask, type Assignment, type TaskRow, type Variables } from '../rows.js';
import { settled } from '../runs/settled.js';
import { Assignments } from './assignments.js';
import { Inbox, isOffered, type Task } from './inbox.js';
import { requireOpen, TaskChanges, type Handover } from './task-changes.js';
import { TaskEvents } from './task-events.js';

/** Its assignee may work on it, a member of its pool while nobody has claimed it, and an administrator. */
function requireWorkable(actor: Actor, task: TaskRow): void {
  requireOpen(task);
  if (isAdmin(actor) || (isOffered(actor, task) && (task.assignee ?? actor.name) === actor.name)) return;
  throw new Problem('conflict', `The task "${task.step}" is now with ${task.assignee ?? 'others'}.`);
}

/** What people do with tasks. Each is checked before the rules run, and again in the transaction. */
@Injectable()
export class Tasks {
  constructor(
    private readonly assignments: Assignments,
    private readonly changes: TaskChanges,
    private readonly database: Database,
    private readonly events: TaskEvents,
    private readonly forms: Forms,
    private readonly inbox: Inbox,
    private readonly writer: RunWriter,
  ) {}

  claim(actor: Actor, id: string): Promise<Task> {
    return this.handOver(actor, id, 'claimed', (task) => {
      if (task.assignee)
        throw new Problem('conflict', `The task "${task.step}" is already claimed by ${task.assignee}.`);
      requireWorkable(actor, task);
      return { assignee: actor.name, pool: task.pool };
    });
  }

  release(actor: Actor, id: string): Promise<Task> {
    return this.handOver(actor, id, 'released', (task) => {
      requireWorkable(actor, task);
      if (!task.assignee) throw new Problem('conflict', `Nobody has claimed the task "${task.step}".`);
      if (task.pool.length === 0) throw new Problem('conflict', `The task "${task.step}" has no pool to go back to.`);
      return { assignee: null, pool: task.pool };
    });
  }

  async reassign(actor: Actor, id: string, users: string[]): Promise<Task> {
    const assignment = await this.assignments.toUsers(users);
    return this.handOver(actor, id, 'reassigned', () => assignment);
  }

  /** The form of a task that the actor may work on. */
  async siteOf(actor: Actor, id: string): Promise<FormSite> {
    const { task, site } = await this.inbox.open(actor, id);
    requireWorkable(actor, task);
    return site;
  }

  async complete(actor: Actor, id: string, answer: { values?: Variables; transition?: string | null }): Promise<Task> {
    const { task, run, graph, site } = await this.inbox.open(actor, id);
    requireWorkable(actor, task);
    const edge = graph.choose(task.step, answer.transition);
    const completion = { edge, values: await this.forms.accept(site, answer.values ?? {}, edge) };
    await this.events.beforeCompleting(actor, run, task, completion);
    await this.writer.write(actor, async (change) => {
      const live = await change.take(run.id);
      const current = await readTask(change.transaction.sql, id);
      requireWorkable(actor, current);
      live.row.hops = 0;
      await this.changes.complete(live, current, completion);
    });
    await settled(this.database, run.id);
    return this.view(actor, id);
  }

  private async handOver(actor: Actor, id: string, how: Handover, next: (task: TaskRow) => Assignment): Promise<Task> {
    const changed = (task: TaskRow): TaskRow => {
      requireOpen(task);
      return { ...task, ...next(task) };
    };
    const { task, run } = await this.inbox.open(actor, id);
    await this.events.before('task_update', actor, run, changed(task), how);
    await this.writer.write(actor, async (change) => {
      const live = await change.take(run.id);
      await this.changes.handOver(live, changed(await readTask(change.transaction.sql, id)), how);
    });
    return this.view(actor, id);
  }

  private async view(actor: Actor, id: string): Promise<Task> {
    return (await this.inbox.views(actor, [await readTask(this.database, id)]))[0];
  }
}
