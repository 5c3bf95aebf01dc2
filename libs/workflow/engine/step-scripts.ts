import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Outbox } from '#libs/notices';
import { Problem, SYSTEM } from '#libs/platform';
import type { OutgoingMail } from '#libs/plugin-api';
import { itemView, locate } from '#libs/repository';
import { Scripts } from '#libs/scripting';
import { isGiven, type Graph } from '../definition/graph.js';
import type { Branch, RunRow, Variables } from '../rows.js';
import type { LiveRun } from './live-run.js';
import { actorOf, type RunChange } from './run-writer.js';
import { Effects, ScriptCalls } from './script-calls.js';

export interface ScriptOutcome {
  result: unknown;
  touched: string[];
  apply: (run: LiveRun, change: RunChange) => Promise<void>;
}

/** Only these are written, so a variable that another run has set meanwhile stays. */
function changesIn(after: unknown, before: Variables): Variables {
  if (typeof after !== 'object' || after === null || Array.isArray(after)) {
    throw new Problem('script-failed', 'The script replaced `context` with something that is not an object.');
  }
  const [earlier, later] = [new Map(Object.entries(before)), new Map<string, unknown>(Object.entries(after))];
  const names = [...new Set([...earlier.keys(), ...later.keys()])];
  const changed = names.filter((name) => !isDeepStrictEqual(earlier.get(name), later.get(name)));
  return Object.fromEntries(changed.map((name) => [name, later.get(name)]));
}

/** Runs the scripts of steps and transitions. But for writes to the repository, what they do waits for the commit. */
@Injectable()
export class StepScripts {
  constructor(
    private readonly calls: ScriptCalls,
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly scripts: Scripts,
  ) {}

  async run(row: RunRow, graph: Graph, branch: Branch, name: string, source?: string): Promise<ScriptOutcome> {
    if (!isGiven(source)) return { result: undefined, touched: [], apply: () => Promise.resolve() };
    const effects = new Effects();
    const { result, globals } = await this.scripts.run({
      name,
      source,
      caller: { actor: actorOf(row), once: `workflow ${branch.id}` },
      globals: await this.globalsOf(row, graph, branch),
      libraries: Object.fromEntries(graph.ofType('library').map((step) => [step.name, step.script ?? ''])),
      functions: this.calls.for(row, branch, effects),
      mail: async (mail: OutgoingMail) => {
        await this.outbox.requireKnown([mail.to].flat());
        effects.add(({ transaction }) => this.outbox.queue(transaction, mail));
      },
    });
    const changes = changesIn(globals.context, row.variables);
    return {
      result,
      touched: [...effects.touched],
      async apply(run, change) {
        run.set(changes);
        await effects.apply(change);
      },
    };
  }

  private async globalsOf(row: RunRow, graph: Graph, { step }: Branch): Promise<Variables> {
    const { id, workflow, version, initiator, itemId } = row;
    const item = itemId ? await locate(this.database, itemId) : undefined;
    return {
      context: row.variables,
      processInstance: { id, step, parentId: row.ancestors.at(0) ?? null, startedAt: row.startedAt.toISOString() },
      processDefinition: {
        id: row.versionId,
        name: workflow,
        version,
        description: graph.definition.description ?? null,
      },
      initiator,
      uuid: itemId,
      node: item ? itemView(item, SYSTEM) : null,
    };
  }
}
