import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Problem, type Actor } from '#libs/platform';
import { RunWriter } from '../engine/run-writer.js';
import { openTasksOf, readRun, type Variables } from '../rows.js';
import { Assignments } from '../tasks/assignments.js';
import { TaskChanges } from '../tasks/task-changes.js';
import { TaskEvents } from '../tasks/task-events.js';
import { Runs, type Run } from './runs.js';
import { settled } from './settled.js';

/** What an administrator does with a run. */
@Injectable()
export class RunControl {
  constructor(
    private readonly assignments: Assignments,
    private readonly database: Database,
    private readonly runs: Runs,
    private readonly taskChanges: TaskChanges,
    private readonly taskEvents: TaskEvents,
    private readonly writer: RunWriter,
  ) {}

  /** The branch keeps its id, so the writes that the failed try has made are not made again. */
  async retry(
    actor: Actor,
    id: string,
    { variables = {}, users }: { variables?: Variables; users?: string[] },
  ): Promise<Run> {
    if (users) await this.assignments.toUsers(users);
    await this.writer.write(actor, async (change) => {
      const run = await change.take(id);
      const { row, graph } = run;
      if (row.state !== 'failed')
        throw new Problem('conflict', `Only a failed run can be retried. This one is ${row.state}.`);
      const branch = row.branches.find(({ waiting }) => !waiting)!;
      if (users && (graph.step(branch.step).type !== 'task' || branch.transition !== undefined)) {
        throw new Problem('conflict', 'The run did not fail at assigning a task, so it takes no users.');
      }
      Object.assign(row, { state: 'running', error: null });
      branch.users = users;
      run.set(variables);
      run.record('retried', { step: branch.step, user: actor.name });
      run.audit('run.retried', { step: branch.step, variables: Object.keys(variables) });
    });
    await settled(this.database, id);
    return this.runs.get(actor, id);
  }

  async cancel(actor: Actor, id: string): Promise<Run> {
    const row = await readRun(this.database, id);
    for (const task of await openTasksOf(this.database, id)) {
      await this.taskEvents.before('task_delete', actor, row, { ...task, state: 'cancelled' }, 'cancelled');
    }
    await this.writer.write(actor, async (change) => {
      const top = await change.take(row.id);
      if (top.isOver) throw new Problem('conflict', `The run is ${top.row.state} already.`);
      // A run that was waited for may have started others meanwhile.
      for (let ids = [row.id], seen = ids; ids.length > 0; seen = [...seen, ...ids]) {
        for (const run of (await change.takeAll(ids)).filter(({ isOver }) => !isOver)) {
          await this.taskChanges.cancelAll(run);
          run.finish('cancelled', { user: actor.name });
          run.audit('run.cancelled');
        }
        const below = await change.transaction.sql.rows<{ id: string }>(
          'SELECT id FROM workflow_runs WHERE ancestors @> ARRAY[$1::uuid] AND ended_at IS NULL AND id <> ALL ($2)',
          [row.id, seen],
        );
        ids = below.map((each) => each.id);
      }
    });
    return this.runs.get(actor, id);
  }
}
