import { setTimeout as sleep } from 'node:timers/promises';
import type { Sql } from '#libs/database';

const PAUSES_MS = [10, 10, 20, 30, 50, 80, 100, 200, 200, 300, 500, 500];

/** Gives a run up to 2 s to reach its next wait, so that whoever has set it going usually finds its next task there. */
export async function settled(sql: Sql, runId: string): Promise<void> {
  for (const pause of PAUSES_MS) {
    await sleep(pause);
    // The change is committed, so a failure here must not make it look undone.
    const busy = await sql
      .rows('SELECT FROM workflow_runs WHERE id = $1 AND job_key IS NOT NULL', [runId])
      .catch(() => []);
    if (busy.length === 0) return;
  }
}
