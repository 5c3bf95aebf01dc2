import { Injectable } from '@nestjs/common';
import { Journal, type Transaction } from '#libs/journal';
import { Problem, SYSTEM, type Actor } from '#libs/platform';
import { isScheduled, type Edge } from '../definition/graph.js';
import { Versions, type Version } from '../definition/versions.js';
import { lockRun, type RunRow, type Variables } from '../rows.js';
import { LiveRun } from './live-run.js';

interface Launch {
  id: string;
  version: Version;
  /** The transition by which it leaves the start. */
  edge: Edge;
  itemId: string | null;
  initiator: string;
  variables: Variables;
  ancestors?: string[];
  rules?: readonly string[] | null;
}

const MAX_GENERATIONS = 10;
const MAX_LIVE_DESCENDANTS = 1_000;

/** For whom a run's scripts work. The rules that led to the run are not set off by it again. */
export const actorOf = ({ rules }: RunRow): Actor => ({ ...SYSTEM, ...(rules && { rules }) });

/** The runs that one transaction changes. */
export class RunChange {
  private readonly taken = new Map<string, LiveRun>();

  constructor(
    readonly transaction: Transaction,
    private readonly versions: Versions,
  ) {}

  async take(id: string): Promise<LiveRun> {
    return this.taken.get(id) ?? this.keep(await lockRun(this.transaction.sql, id));
  }

  /** In one order for everyone, so that two transactions do not wait for each other. */
  async takeAll(ids: string[]): Promise<LiveRun[]> {
    const runs: LiveRun[] = [];
    for (const id of [...new Set(ids)].sort()) runs.push(await this.take(id));
    return runs;
  }

  /** Does nothing if there is a run with that id. */
  async launch({ id, version, edge, itemId, initiator, variables, ancestors = [], rules }: Launch): Promise<void> {
    const { name, steps } = version.graph.definition;
    if (ancestors.length > 0) await this.requireRoomBelow(ancestors);
    const created = await this.transaction.sql.rows<RunRow>(
      `INSERT INTO workflow_runs (id, version_id, workflow, version, item_id, initiator, participants, ancestors, rules, ticked_at)
       VALUES ($1, $2, $3, $4, $5, $6, ARRAY[$6], $7, $8, CASE WHEN $9 THEN now() END)
       ON CONFLICT (id) DO NOTHING RETURNING *`,
      [id, version.id, name, version.version, itemId, initiator, ancestors, rules, steps.some(isScheduled)],
    );
    if (created.length === 0) return;
    const run = await this.keep(created[0]);
    run.set(variables);
    run.record('started', { step: edge.from, user: initiator });
    run.audit('run.started');
    run.take(edge);
  }

  async save(): Promise<void> {
    for (const run of this.taken.values()) await run.save();
  }

  private async keep(row: RunRow): Promise<LiveRun> {
    const run = new LiveRun(this.transaction, row, await this.versions.graph(row.versionId, this.transaction.sql));
    this.taken.set(row.id, run);
    return run;
  }

  /** A workflow that starts itself is a loop too. */
  private async requireRoomBelow(ancestors: string[]): Promise<void> {
    if (ancestors.length > MAX_GENERATIONS) {
      throw new Problem('conflict', `Child runs may nest at most ${MAX_GENERATIONS} deep.`);
    }
    const [{ live }] = await this.transaction.sql.rows<{ live: number }>(
      'SELECT count(*) AS live FROM workflow_runs WHERE ancestors @> ARRAY[$1::uuid] AND ended_at IS NULL',
      [ancestors.at(-1)],
    );
    if (live >= MAX_LIVE_DESCENDANTS) {
      throw new Problem('conflict', `A run may have at most ${MAX_LIVE_DESCENDANTS} unfinished runs below it.`);
    }
  }
}

/** Every change to a run or one of its tasks goes through here, and holds the run's row. */
@Injectable()
export class RunWriter {
  constructor(
    private readonly journal: Journal,
    private readonly versions: Versions,
  ) {}

  write<T>(actor: Actor, work: (change: RunChange) => Promise<T>): Promise<T> {
    return this.journal.write(actor, async (transaction) => {
      const change = new RunChange(transaction, this.versions);
      const result = await work(change);
      await change.save();
      return result;
    });
  }
}
