import { randomUUID } from 'node:crypto';
import type { Transaction } from '#libs/journal';
import { Problem } from '#libs/platform';
import { isGiven, isScheduled, type Edge, type Graph } from '../definition/graph.js';
import { awaits } from '../definition/joins.js';
import type { Branch, HistoryEntry, RunError, RunRow, Variables } from '../rows.js';

export const ADVANCE_JOB = 'advance-run';
const MAX_VARIABLES_BYTES = 2 ** 20;
const MAX_BRANCHES = 1_000;

export interface AdvanceJob {
  runId: string;
  key: string;
}

/** A run whose row a transaction has locked. It is changed in memory, and saved before the commit. */
export class LiveRun {
  private readonly history: Partial<HistoryEntry>[] = [];
  private variablesChanged = false;

  constructor(
    readonly transaction: Transaction,
    readonly row: RunRow,
    readonly graph: Graph,
  ) {}

  get isOver(): boolean {
    return this.row.state === 'ended' || this.row.state === 'cancelled';
  }

  record(kind: HistoryEntry['kind'], facts: Partial<HistoryEntry> = {}): void {
    this.history.push({ kind, ...facts });
  }

  audit(action: string, details: object = {}): void {
    const { id, itemId, workflow } = this.row;
    this.transaction.audit(action, {
      itemId: itemId ?? undefined,
      subject: workflow,
      details: { run: id, ...details },
    });
  }

  /** Leaves the other variables alone. One that is `undefined` is removed. */
  set(changes: Variables): void {
    if (Object.keys(changes).length === 0) return;
    const json = JSON.stringify({ ...this.row.variables, ...changes });
    if (Buffer.byteLength(json) > MAX_VARIABLES_BYTES) {
      throw new Problem('too-large', `The variables of a run may have at most ${MAX_VARIABLES_BYTES} bytes as JSON.`);
    }
    this.row.variables = JSON.parse(json) as Variables;
    this.variablesChanged = true;
  }

  add(branch: Omit<Branch, 'id'>): void {
    this.row.branches.push({ id: randomUUID(), ...branch });
  }

  remove(branchId: string): void {
    this.row.branches = this.row.branches.filter(({ id }) => id !== branchId);
  }

  wait(branchId: string): void {
    this.row.branches.find(({ id }) => id === branchId)!.waiting = true;
  }

  /** Sends a branch on its way. A transition's script is a piece of work of its own. */
  take(edge: Edge): void {
    if (this.row.branches.length >= MAX_BRANCHES) {
      throw new Problem('conflict', `A run may have at most ${MAX_BRANCHES} branches. Is a fork in an endless loop?`);
    }
    if (isGiven(edge.script)) this.add({ step: edge.from!, transition: edge.index });
    else this.arrive(edge);
  }

  arrive({ from, to, index, name }: Edge): void {
    this.record('moved', { step: from, transition: index, detail: name || null });
    this.add({ step: to!, ...(this.graph.step(to!).type === 'join' && { waiting: true }) });
  }

  fail(error: RunError): void {
    Object.assign(this.row, { state: 'failed', error });
    this.record('failed', { step: error.step, transition: error.transition, detail: error.message });
  }

  finish(state: 'ended' | 'cancelled', facts: Partial<HistoryEntry>): void {
    Object.assign(this.row, { state, error: null, branches: [] });
    this.record(state, facts);
  }

  /** The branches that count as where the run is. */
  get path(): Branch[] {
    return this.row.branches.filter(({ step }) => !isScheduled(this.graph.step(step)));
  }

  /** Also sees to it that a run with work to do has exactly one job. */
  async save(): Promise<void> {
    const { row, transaction } = this;
    this.openJoins();
    const isIdle = (branches: Branch[]): boolean => row.state !== 'running' || branches.every(({ waiting }) => waiting);
    // Scheduled actions that follow each other without a gap are no endless loop.
    if (isIdle(this.path)) row.hops = 0;
    if (isIdle(row.branches)) {
      row.jobKey = null;
    } else if (!row.jobKey) {
      row.jobKey = randomUUID();
      transaction.enqueue(ADVANCE_JOB, { runId: row.id, key: row.jobKey } satisfies AdvanceJob);
    }
    const columns = 'kind, step, transition, "user", detail';
    await transaction.sql.rows(
      `WITH recorded AS (
         INSERT INTO workflow_history (run_id, ${columns})
         SELECT $1, ${columns} FROM json_populate_recordset(NULL::workflow_history, $2)
       )
       UPDATE workflow_runs SET state = $3, variables = coalesce($4, variables), branches = $5, participants = $6,
         error = $7, hops = $8, job_key = $9, ended_at = CASE WHEN $10 THEN coalesce(ended_at, now()) END
       WHERE id = $1`,
      [
        ...[row.id, JSON.stringify(this.history), row.state],
        ...[this.variablesChanged ? JSON.stringify(row.variables) : null, JSON.stringify(row.branches)],
        ...[row.participants, row.error && JSON.stringify(row.error), row.hops, row.jobKey, this.isOver],
      ],
    );
  }

  /** The branches at a join become one as soon as no other can still come. */
  private openJoins(): void {
    const { graph, path } = this;
    const joining = path.filter(({ step, waiting }) => waiting && graph.step(step).type === 'join');
    const joins = [...new Set(joining.map(({ step }) => step))];
    const isComing = (join: string, { step, transition }: Branch): boolean =>
      transition === undefined
        ? step !== join && awaits(graph, join, step)
        : awaits(graph, join, graph.edges[transition].to!);
    const complete = joins.filter((join) => !path.some((branch) => isComing(join, branch)));
    // Joins that wait only for each other would wait for ever.
    const isStuck = complete.length === 0 && joining.length === path.length;
    for (const join of isStuck ? joins.slice(0, 1) : complete) {
      for (const { id, step } of joining) if (step === join) this.remove(id);
      this.add({ step: join });
    }
  }
}
