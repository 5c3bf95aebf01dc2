import { query } from '../../support/database.js';
import { waitFor } from '../../support/wait-for.js';
import type { Rig } from '../rig/rig.js';

/** Jobs that a fault cut short are taken up again. */
export async function extractionEnds({ databaseUrl }: Rig): Promise<void> {
  const unfinished = "SELECT name, extraction_state FROM items WHERE extraction_state <> 'done' LIMIT 5";
  const check = async (): Promise<true> => {
    const rows = await query(databaseUrl, unfinished);
    if (rows.length > 0) throw new Error(JSON.stringify(rows));
    return true;
  };
  await waitFor('all texts are extracted', check, { timeoutMs: 300_000, intervalMs: 500 });
}
