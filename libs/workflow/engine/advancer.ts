import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Jobs, type JobContext } from '#libs/jobs';
import { errorMessage, log, Problem, Settings } from '#libs/platform';
import { storableMessage } from '#libs/plugins';
import { ScriptError } from '#libs/scripting';
import { RuntimeSettings } from '#libs/settings';
import { Versions } from '../definition/versions.js';
import type { Branch, RunError, RunRow } from '../rows.js';
import { ADVANCE_JOB, type AdvanceJob } from './live-run.js';
import { actorOf, RunWriter } from './run-writer.js';
import { StepWork, type Outcome } from './step-work.js';

const LANE = { name: 'workflows', concurrency: 4 };
/** After so many steps a run goes to the back of the queue. */
const STEPS_PER_JOB = 20;

class Overtaken extends Error {}

function runError(error: unknown, { step, transition }: Branch): RunError {
  const line = error instanceof ScriptError ? error.line : undefined;
  return { message: storableMessage(errorMessage(error)), step, line: line ?? null, transition: transition ?? null };
}

/** Takes runs from step to step: first the step's work, outside any transaction, then one commit for all it changed. */
@Injectable()
export class Advancer {
  constructor(
    private readonly database: Database,
    private readonly runtimeSettings: RuntimeSettings,
    private readonly settings: Settings,
    private readonly stepWork: StepWork,
    private readonly versions: Versions,
    private readonly writer: RunWriter,
    jobs: Jobs,
  ) {
    jobs.handle<AdvanceJob>(ADVANCE_JOB, (job, context) => this.advance(job, context), LANE);
  }

  private async advance({ runId, key }: AdvanceJob, { lastAttempt }: JobContext): Promise<void> {
    await this.runtimeSettings.refresh();
    const claimed = await this.database.rows<RunRow>(
      'UPDATE workflow_runs SET fence = fence + 1 WHERE id = $1 AND job_key = $2 RETURNING *',
      [runId, key],
    );
    for (let row = claimed.at(0), steps = 1; row?.jobKey === key; steps++) {
      const branch = row.branches.find(({ waiting }) => !waiting)!;
      try {
        row = await this.commit(row, await this.work(row, branch), steps === STEPS_PER_JOB);
      } catch (err) {
        const mayPass = err instanceof Problem && err.status === 503 && !lastAttempt;
        if (mayPass || err instanceof Overtaken) throw err;
        log.warn({ err, run: runId, step: branch.step }, 'A run failed');
        row = await this.commit(row!, { apply: (run) => run.fail(runError(err, branch)) });
      }
    }
  }

  private async work(row: RunRow, branch: Branch): Promise<Outcome> {
    const limit = this.settings.get('workflow.step.limit');
    if (row.hops >= limit) {
      throw new Problem(
        'conflict',
        `The run hit the limit of ${limit} steps without a wait. Is it in an endless loop?`,
      );
    }
    return this.stepWork.perform(row, await this.versions.graph(row.versionId), branch);
  }

  /** Gives the run as it now is, or nothing if it is no longer this job's, as after a cancellation. */
  private commit(before: RunRow, { touched = [], apply }: Outcome, yields = false): Promise<RunRow | undefined> {
    return this.writer.write(actorOf(before), async (change) => {
      await change.takeAll([before.id, ...touched]);
      const run = await change.take(before.id);
      const { row } = run;
      if (row.jobKey !== before.jobKey) return undefined;
      // Were this job to succeed, its row would be deleted under the node that has taken it over.
      if (row.fence !== before.fence) throw new Overtaken(`Another node has taken over the run ${row.id}.`);
      await apply(run, change);
      row.hops++;
      if (yields) row.jobKey = null;
      return row;
    });
  }
}
