import { Injectable } from '@nestjs/common';
import { Mastership, type Term } from '#libs/cluster';
import { Database } from '#libs/database';
import { Routine, secondsIn, Settings, SYSTEM } from '#libs/platform';
import { isScheduled } from '../definition/graph.js';
import { TaskChanges } from '../tasks/task-changes.js';
import { RunWriter } from './run-writer.js';

const BATCH = 50;
const TICK_IS_DUE = "state = 'running' AND ticked_at <= now() - make_interval(secs => $1)";

/** The master's part: it sets off scheduled actions and overdue mails. Each is claimed under the master's lease. */
@Injectable()
export class WorkflowClock {
  private readonly routine = new Routine('Timing workflows', 500, () => this.round());
  private stopped = false;

  constructor(
    private readonly database: Database,
    private readonly mastership: Mastership,
    private readonly settings: Settings,
    private readonly taskChanges: TaskChanges,
    private readonly writer: RunWriter,
  ) {}

  start(): void {
    this.routine.start();
  }

  stop(): Promise<void> {
    this.stopped = true;
    return this.routine.stop();
  }

  private async round(): Promise<void> {
    for (let term = this.mastership.term; term && !this.stopped; term = this.mastership.term) {
      if (Math.max(await this.tick(term), await this.remind(term)) < BATCH) return;
    }
  }

  private async tick({ fence }: Term): Promise<number> {
    const rate = secondsIn(this.settings.get('scheduled.actions.rate'));
    const due = await this.database.rows<{ id: string }>(
      `SELECT id FROM workflow_runs WHERE ${TICK_IS_DUE} ORDER BY ticked_at LIMIT ${BATCH}`,
      [rate],
    );
    for (const { id } of due) {
      await this.writer.write(SYSTEM, async (change) => {
        // Counted from the last tick, so that the rate does not drift; ticks that were missed are not made up for.
        const claimed = await change.transaction.sql.rows(
          `UPDATE workflow_runs SET ticked_at = date_bin(make_interval(secs => $1), now(), ticked_at)
           WHERE id = $2 AND ${TICK_IS_DUE} AND holds_lease($3) RETURNING id`,
          [rate, id, fence],
        );
        if (claimed.length === 0) return;
        const run = await change.take(id);
        for (const { name } of run.graph.definition.steps.filter(isScheduled)) {
          if (!run.row.branches.some(({ step }) => step === name)) run.add({ step: name });
        }
      });
    }
    return due.length;
  }

  private async remind({ fence }: Term): Promise<number> {
    const due = await this.database.rows<{ id: string; runId: string; step: string }>(
      `SELECT id, run_id, step FROM workflow_tasks WHERE state = 'open' AND remind_at <= now()
       ORDER BY remind_at LIMIT ${BATCH}`,
    );
    for (const task of due) {
      await this.writer.write(SYSTEM, async (change) =>
        this.taskChanges.remind(await change.take(task.runId), task, fence),
      );
    }
    return due.length;
  }
}
