import { Injectable } from '@nestjs/common';
import { Outbox } from '#libs/notices';
import { isScheduled, type Graph } from '../definition/graph.js';
import type { Step } from '../definition/shape.js';
import type { Branch, RunRow } from '../rows.js';
import { Assignments } from '../tasks/assignments.js';
import { TaskChanges } from '../tasks/task-changes.js';
import { TaskEvents } from '../tasks/task-events.js';
import type { LiveRun } from './live-run.js';
import { Letters } from './letters.js';
import { actorOf, type RunChange } from './run-writer.js';
import { StepScripts, type ScriptOutcome } from './step-scripts.js';

/** What is left to do in the transaction, which may be tried more than once. */
export interface Outcome {
  /** The other runs that it changes. */
  touched?: string[];
  apply: (run: LiveRun, change: RunChange) => Promise<void> | void;
}

const followedBy = (script: ScriptOutcome, move: Outcome['apply']): Outcome => ({
  touched: script.touched,
  async apply(run, change) {
    await script.apply(run, change);
    await move(run, change);
  },
});

/** A script may end on any value. Only among several transitions is `true` or `2` a name. */
function nameIn(result: unknown, ways: number): string | undefined {
  if (typeof result === 'string') return result;
  return ways > 1 && result !== null ? JSON.stringify(result) : undefined;
}

/** What each type of step does. */
@Injectable()
export class StepWork {
  constructor(
    private readonly assignments: Assignments,
    private readonly letters: Letters,
    private readonly outbox: Outbox,
    private readonly scripts: StepScripts,
    private readonly taskChanges: TaskChanges,
    private readonly taskEvents: TaskEvents,
  ) {}

  async perform(row: RunRow, graph: Graph, branch: Branch): Promise<Outcome> {
    const step = graph.step(branch.step);
    if (step.type === 'task' && branch.transition === undefined) return this.offer(row, graph, branch, step);
    const { touched, apply } = await this.pass(row, graph, branch, step);
    return {
      touched,
      apply(run, change) {
        run.remove(branch.id);
        return apply(run, change);
      },
    };
  }

  private async pass(row: RunRow, graph: Graph, branch: Branch, step: Step): Promise<Outcome> {
    if (branch.transition !== undefined) {
      const edge = graph.edges[branch.transition];
      const script = await this.scripts.run(row, graph, branch, `${edge.from} → ${edge.to}`, edge.script);
      return followedBy(script, (run) => run.arrive(edge));
    }
    const edges = graph.leaving(step.name);
    switch (step.type) {
      case 'action':
      case 'decision': {
        const script = await this.scripts.run(row, graph, branch, step.name, step.script);
        if (isScheduled(step)) return script;
        const edge = graph.choose(step.name, nameIn(script.result, edges.length));
        return followedBy(script, (run) => run.take(edge));
      }
      case 'mail':
        return {
          apply: async (run) => {
            for (const letter of await this.letters.ofMailStep(run, step)) this.outbox.queue(run.transaction, letter);
            run.take(edges[0]);
          },
        };
      case 'end':
        return { apply: (run) => this.end(run, step) };
      default:
        return { apply: (run) => edges.forEach((edge) => run.take(edge)) };
    }
  }

  private async offer(row: RunRow, graph: Graph, branch: Branch, step: Step): Promise<Outcome> {
    const script = await this.scripts.run(row, graph, branch, step.name, branch.users ? undefined : step.assign);
    const assignment = await (branch.users
      ? this.assignments.toUsers(branch.users)
      : this.assignments.fromScript(script.result));
    const task = { id: branch.id, step: step.name, state: 'open', ...assignment } as const;
    await this.taskEvents.before('task_create', actorOf(row), row, task, 'created');
    return followedBy(script, (run) => this.taskChanges.create(run, task));
  }

  private async end(run: LiveRun, { name, endsRun }: Step): Promise<void> {
    if (!endsRun && run.path.length > 0) return;
    if (endsRun) await this.taskChanges.cancelAll(run);
    run.finish('ended', { step: name });
  }
}
