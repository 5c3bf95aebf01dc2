import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { query } from '../support/database.js';
import { waitFor } from '../support/wait-for.js';
import { Api } from './api.js';
import { checkTicks, ticksRun } from './checks/ticks.js';
import type { Violation } from './checks/violation.js';
import { READERS } from './clients/session.js';
import type { Trial } from './trial.js';

const sql = <Row extends object>({ rig }: Trial, text: string): Promise<Row[]> => query<Row>(rig.databaseUrl, text);

/** Its batch is left behind, so no later write mends it. */
const OLDEST_VERSIONS = `
  SELECT versions.id, item_id, versions.sha256 FROM versions JOIN items ON items.id = item_id
  WHERE name LIKE '%.txt' AND items.version <> versions.version ORDER BY versions.id LIMIT 1`;

/** Breaks a promise in the running cluster, to show that the checker then fails. By the violation that must follow. */
export const SABOTAGE = {
  /** A version that is not the current one, which no client would miss. */
  'lost-write': (trial) => sql(trial, `DELETE FROM versions WHERE id = (SELECT id FROM (${OLDEST_VERSIONS}) oldest)`),

  /** Log entries that say nothing, and no messages to make up for them. */
  async 'stale-hit'(trial) {
    for (const { links } of trial.rig.nodes) links.rabbitmq.set('reset');
    await sql(
      trial,
      `CREATE FUNCTION blank() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN NEW.kind := 'blank'; RETURN NEW; END $$;
       CREATE TRIGGER blank BEFORE INSERT ON changes FOR EACH ROW WHEN (NEW.kind = 'item.put') EXECUTE FUNCTION blank()`,
    );
    await trial.load.progress(60);
    await sql(trial, 'DROP FUNCTION blank CASCADE');
    for (const { links } of trial.rig.nodes) links.rabbitmq.set('sound');
  },

  'forbidden-hit': ({ rig }) =>
    new Api(rig.url).must('PATCH', `/users/${READERS[0]}`, { body: { roles: ['ROLE_ADMIN'] } }),

  /** The nodes still agree with one another. Only the rebuild differs. */
  'unequal-digests': (trial) =>
    sql(trial, "UPDATE items SET title = 'unlogged' WHERE type = 'document' OR root->>'space' = 'templates'"),

  /** Takes away both guards: the unique row, and the mark of how far the ticks have come. */
  async 'double-tick'(trial) {
    await sql(trial, 'DROP INDEX cron_tick_once');
    await waitFor('a tick has run twice', async () => {
      await sql(trial, "UPDATE cron_jobs SET settled_until = now() - interval '5 s' WHERE name = 'check-disk-space'");
      return checkTicks(await ticksRun(trial.rig)).length > 0;
    });
  },

  async 'missing-blob'(trial) {
    const versions = await sql<{ sha256: string }>(trial, 'SELECT sha256 FROM versions ORDER BY id LIMIT 20');
    for (const { sha256 } of versions)
      await rm(join(trial.rig.volume.path, 'datastore', sha256.slice(0, 2), sha256), { force: true });
  },

  /** A node ends, though no fault was due. */
  async crash({ rig: { nodes } }) {
    const { member } = nodes[1];
    member.signal('SIGKILL');
    await waitFor('the node is back', async () => member.crashes.length > 0 && (await member.service.isReady()), {
      timeoutMs: 120_000,
    });
  },
} satisfies Partial<Record<Violation['kind'], (trial: Trial) => Promise<unknown>>>;

export type SabotageName = keyof typeof SABOTAGE;
