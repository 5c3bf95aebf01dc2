import { Injectable } from '@nestjs/common';
import { Outbox } from '#libs/notices';
import { Problem, secondsIn } from '#libs/platform';
import { Letters } from '../engine/letters.js';
import type { LiveRun } from '../engine/live-run.js';
import type { TaskRow } from '../rows.js';
import { completionFacts, TaskEvents, type Completion, type TaskCore } from './task-events.js';

export type Handover = 'claimed' | 'released' | 'reassigned';

export function requireOpen({ step, state }: TaskRow): void {
  if (state !== 'open') throw new Problem('conflict', `The task "${step}" is ${state} already.`);
}

/** What can happen to a task, inside the transaction that holds its run. */
@Injectable()
export class TaskChanges {
  constructor(
    private readonly events: TaskEvents,
    private readonly letters: Letters,
    private readonly outbox: Outbox,
  ) {}

  async create(run: LiveRun, task: TaskCore): Promise<void> {
    await run.transaction.sql.rows('INSERT INTO workflow_tasks (id, run_id, step) VALUES ($1, $2, $3)', [
      task.id,
      run.row.id,
      task.step,
    ]);
    run.wait(task.id);
    await this.announce(run, await this.assign(run, task));
    await this.events.after('task_create', run, task, 'created');
  }

  async handOver(run: LiveRun, task: TaskCore, how: Handover): Promise<void> {
    const user = run.transaction.actor.name;
    const assigned = await this.assign(run, task);
    if (how === 'reassigned') await this.announce(run, assigned, user);
    else run.record(how, { step: task.step, user });
    run.audit(`task.${how}`, { task: task.step, assignee: task.assignee });
    await this.events.after('task_update', run, task, how);
  }

  async complete(run: LiveRun, { id, step }: TaskRow, completion: Completion): Promise<void> {
    const user = run.transaction.actor.name;
    const [task] = await run.transaction.sql.rows<TaskRow>(
      `UPDATE workflow_tasks SET state = 'completed', closed_at = now(), completed_by = $2,
         assignee = coalesce(assignee, CASE WHEN $2 = ANY (pool) THEN $2 END)
       WHERE id = $1 RETURNING *`,
      [id, user],
    );
    run.set(completion.values);
    run.record('completed', { step, user, detail: completion.edge.name || null });
    run.audit('task.completed', { task: step, transition: completion.edge.name });
    run.remove(id);
    run.take(completion.edge);
    await this.events.after('task_update', run, task, 'completed', completionFacts(completion));
  }

  async cancelAll(run: LiveRun): Promise<void> {
    const tasks = await run.transaction.sql.rows<TaskRow>(
      "UPDATE workflow_tasks SET state = 'cancelled', closed_at = now() WHERE run_id = $1 AND state = 'open' RETURNING *",
      [run.row.id],
    );
    for (const task of tasks) await this.events.after('task_delete', run, task, 'cancelled');
  }

  /** With `repeat`, the task is due again that long from now. `fence` is the master's. */
  async remind(run: LiveRun, { id, step }: Pick<TaskRow, 'id' | 'step'>, fence: number): Promise<void> {
    const overdue = await run.transaction.sql.rows<TaskRow>(
      `UPDATE workflow_tasks SET reminded = true, remind_at = next, due_at = coalesce(next, due_at)
       FROM (SELECT now() + make_interval(secs => $2) AS next) repetition
       WHERE id = $1 AND state = 'open' AND remind_at <= now() AND holds_lease($3) RETURNING workflow_tasks.*`,
      [id, secondsIn(run.graph.step(step).repeat ?? ''), fence],
    );
    for (const task of overdue) {
      run.record('overdue', { step, detail: task.assignee });
      for (const letter of await this.letters.ofOverdue(run, task)) this.outbox.queue(run.transaction, letter);
    }
  }

  /** The time until it is due starts anew with each assignee, and does not run without one. */
  private async assign(run: LiveRun, { id, step, assignee, pool }: TaskCore): Promise<TaskRow> {
    run.row.participants = [...new Set([...run.row.participants, ...pool, ...(assignee ? [assignee] : [])])];
    const [task] = await run.transaction.sql.rows<TaskRow>(
      `UPDATE workflow_tasks SET assignee = $2, pool = $3, assigned_at = since, reminded = false,
         due_at = since + make_interval(secs => $4), remind_at = since + make_interval(secs => $4)
       FROM (SELECT CASE WHEN $2::text IS NOT NULL THEN now() END AS since) assignment
       WHERE id = $1 RETURNING workflow_tasks.*`,
      [id, assignee, pool, secondsIn(run.graph.step(step).due ?? '')],
    );
    return task;
  }

  private async announce(run: LiveRun, task: TaskRow, user?: string): Promise<void> {
    run.record('assigned', { step: task.step, user, detail: task.assignee ?? (task.pool.join(', ') || null) });
    for (const letter of await this.letters.ofAssignment(run, task)) this.outbox.queue(run.transaction, letter);
  }
}
