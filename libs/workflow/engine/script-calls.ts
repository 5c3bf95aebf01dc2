import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { Database } from '#libs/database';
import { Problem, SYSTEM } from '#libs/platform';
import type { HostFunction } from '#libs/scripting';
import { faultIn, isStorable, References } from '#libs/toolkit';
import { Versions } from '../definition/versions.js';
import { idFor, openTasksOf, readRun, readTask, type Branch, type RunRow, type TaskRow } from '../rows.js';
import { TaskChanges } from '../tasks/task-changes.js';
import { TaskEvents, taskFacts } from '../tasks/task-events.js';
import { actorOf, type RunChange } from './run-writer.js';

type Effect = (change: RunChange) => Promise<void> | void;

const MAX_EFFECTS = 2_000;

const text = z.string().min(1).max(5_000);
const variables = z.record(z.string(), z.json().optional()).default({});
const transition = text.nullish();
const STARTING = z.strictObject({ itemId: text.nullish(), variables, transition }).prefault({});
const COMPLETING = z.strictObject({ values: variables, transition }).prefault({});

/** What a script has asked for, in its order. */
export class Effects {
  /** The runs that they change. */
  readonly touched = new Set<string>();
  private readonly list: Effect[] = [];

  add(effect: Effect, runId?: string): void {
    if (this.list.length >= MAX_EFFECTS) {
      throw new Problem('too-large', `One script may send mails and change runs at most ${MAX_EFFECTS} times.`);
    }
    this.list.push(effect);
    if (runId) this.touched.add(runId);
  }

  async apply(change: RunChange): Promise<void> {
    for (const effect of this.list) await effect(change);
  }
}

function checked<T>(name: string, shape: z.ZodType<T>, given: unknown): T {
  const parsed = shape.safeParse(given);
  if (!parsed.success) throw new Problem('bad-request', faultIn(parsed.error, name));
  if (!isStorable(parsed.data)) throw new Problem('bad-request', `${name} holds a NUL character or broken Unicode.`);
  return parsed.data;
}

/** The `workflow` object of scripts. */
@Injectable()
export class ScriptCalls {
  constructor(
    private readonly database: Database,
    private readonly references: References,
    private readonly taskChanges: TaskChanges,
    private readonly taskEvents: TaskEvents,
    private readonly versions: Versions,
  ) {}

  for(row: RunRow, branch: Branch, effects: Effects): Record<string, HostFunction> {
    const children = new Set<string>();
    let started = 0;
    // A child of this script is not in the database yet.
    const knownRun = async (given: unknown): Promise<string> => {
      const id = checked('runId', text, given);
      return children.has(id) ? id : (await readRun(this.database, id)).id;
    };
    return {
      'workflow.start': async (name: unknown, options: unknown) => {
        // The same id when the step is repeated, since the first try may have written it into the repository.
        const id = idFor(`${branch.id} ${started++}`);
        effects.add(
          await this.start(row, id, checked('name', text, name), checked('options', STARTING, options ?? undefined)),
        );
        children.add(id);
        return id;
      },
      'workflow.setVariable': async (runId: unknown, name: unknown, value: unknown) => {
        const changes = { [checked('name', text, name)]: checked('value', z.json().optional(), value) };
        const id = await knownRun(runId);
        const set: Effect = async (change) => {
          const run = await change.take(id);
          if (!run.isOver) run.set(changes);
        };
        effects.add(set, children.has(id) ? undefined : id);
      },
      'workflow.currentTask': async (runId: unknown) => {
        const id = await knownRun(runId ?? row.id);
        const task = (await openTasksOf(this.database, id)).at(0);
        return task ? taskFacts(await readRun(this.database, id), task) : null;
      },
      'workflow.completeTask': async (taskId: unknown, options: unknown) => {
        const task = await readTask(this.database, checked('taskId', text, taskId));
        effects.add(await this.complete(row, task, checked('options', COMPLETING, options ?? undefined)), task.runId);
      },
    };
  }

  private async start(parent: RunRow, id: string, name: string, options: z.infer<typeof STARTING>): Promise<Effect> {
    const version = await this.versions.current(name);
    const edge = version.graph.choose(version.graph.start.name, options.transition);
    const itemId =
      options.itemId === undefined
        ? parent.itemId
        : options.itemId && (await this.references.idOf(SYSTEM, options.itemId));
    const { initiator, rules } = parent;
    const ancestors = [parent.id, ...parent.ancestors];
    return (change) =>
      change.launch({ id, version, edge, itemId, initiator, rules, ancestors, variables: options.variables });
  }

  /** If the task is closed, now or by the commit, someone who was quicker has done what the script wanted. */
  private async complete(by: RunRow, task: TaskRow, options: z.infer<typeof COMPLETING>): Promise<Effect> {
    if (task.state !== 'open') return () => undefined;
    const row = await readRun(this.database, task.runId);
    const edge = (await this.versions.graph(row.versionId)).choose(task.step, options.transition);
    const { values } = options;
    await this.taskEvents.beforeCompleting(actorOf(by), row, task, { values, edge });
    return async (change) => {
      const run = await change.take(task.runId);
      const current = await readTask(change.transaction.sql, task.id);
      if (current.state === 'open') await this.taskChanges.complete(run, current, { values, edge });
    };
  }
}
