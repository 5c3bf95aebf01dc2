import { createHash } from 'node:crypto';
import { z } from 'zod';
import type { Sql } from '#libs/database';
import { Problem } from '#libs/platform';

export const RUN_STATES = ['running', 'ended', 'failed', 'cancelled'] as const;
export const TASK_STATES = ['open', 'completed', 'cancelled'] as const;
// prettier-ignore
export const HISTORY_KINDS = [
  'started', 'moved', 'assigned', 'claimed', 'released', 'overdue', 'completed', 'failed', 'retried', 'cancelled', 'ended',
] as const;

export type Variables = Record<string, unknown>;

/** One place where a run is. It gets a new id with every move, so the id names one piece of work and its writes. */
export interface Branch {
  id: string;
  step: string;
  /** It is leaving the step by the transition with this index, whose script is still to run. */
  transition?: number;
  /** For its task, which has its id, or at a join. */
  waiting?: boolean;
  /** An administrator's choice, in place of the assign script's. */
  users?: string[];
}

export interface RunError {
  message: string;
  step: string;
  line: number | null;
  transition: number | null;
}

export interface RunRow {
  id: string;
  number: number;
  versionId: string;
  workflow: string;
  version: number;
  itemId: string | null;
  initiator: string;
  /** The runs that started it, from its parent up. */
  ancestors: string[];
  /** The automation rules that led to it. */
  rules: string[] | null;
  state: (typeof RUN_STATES)[number];
  variables: Variables;
  /** Those that are not waiting take turns in this order. */
  branches: Branch[];
  /** Its initiator, and all who were given one of its tasks. */
  participants: string[];
  error: RunError | null;
  /** Steps since it last waited. */
  hops: number;
  /** Names the one job that may advance it. Null while there is nothing to do. */
  jobKey: string | null;
  /** Counts the times that a node took up that job. Only the last one can commit. */
  fence: number;
  startedAt: Date;
  endedAt: Date | null;
}

export interface Assignment {
  assignee: string | null;
  pool: string[];
}

export interface TaskRow extends Assignment {
  id: string;
  number: number;
  runId: string;
  step: string;
  state: (typeof TASK_STATES)[number];
  createdAt: Date;
  assignedAt: Date | null;
  dueAt: Date | null;
  /** It has been overdue, though `repeat` may have moved its due date since. */
  reminded: boolean;
  closedAt: Date | null;
  completedBy: string | null;
}

export interface HistoryEntry {
  id: number;
  at: Date;
  kind: (typeof HISTORY_KINDS)[number];
  step: string | null;
  transition: number | null;
  user: string | null;
  detail: string | null;
}

export const missing = (what: 'run' | 'task', id: string): Problem =>
  new Problem('not-found', `There is no ${what} ${id}.`);

async function byId<Row>(sql: Sql, what: 'run' | 'task', id: string, clause = ''): Promise<Row> {
  const isId = z.guid().safeParse(id).success;
  const found = isId ? await sql.rows<Row>(`SELECT * FROM workflow_${what}s WHERE id = $1 ${clause}`, [id]) : [];
  if (found.length === 0) throw missing(what, id);
  return found[0];
}

export const readRun = (sql: Sql, id: string): Promise<RunRow> => byId(sql, 'run', id);
export const lockRun = (sql: Sql, id: string): Promise<RunRow> => byId(sql, 'run', id, 'FOR NO KEY UPDATE');
export const readTask = (sql: Sql, id: string): Promise<TaskRow> => byId(sql, 'task', id);
export const openTasksOf = (sql: Sql, runId: string): Promise<TaskRow[]> =>
  sql.rows("SELECT * FROM workflow_tasks WHERE run_id = $1 AND state = 'open' ORDER BY number", [runId]);

/** The same UUID (of version 8) for the same name, for what repeated work creates. */
export function idFor(name: string): string {
  const hex = createHash('sha256').update(name).digest('hex');
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(13, 16)}-a${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}
