import { once } from 'node:events';
import pg from 'pg';
import { expect, test } from 'vitest';
import { onCleanup } from '../../test/support/cleanup.js';
import { createDatabase } from '../../test/support/database.js';
import { waitFor } from '../../test/support/wait-for.js';
import { Lane } from './lane.js';

test('a job whose release is lost runs again, and no longer holds up its queue', async () => {
  const pool = new pg.Pool({ connectionString: await createDatabase() });
  pool.on('error', () => undefined).on('connect', (client) => client.on('error', () => undefined));
  const [lane, ran] = [new Lane(1), []];
  lane.tasks.note = ({ word }) => void ran.push(word);
  await lane.ensureRunning(pool);
  onCleanup(() => lane.stop().then(() => pool.end()));
  await pool.query(`
    CREATE SEQUENCE releases;
    CREATE FUNCTION lose_first() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN IF nextval('releases') = 1 THEN RAISE 'The release is lost'; END IF; RETURN OLD; END $$;
    CREATE TRIGGER lose_first BEFORE DELETE ON graphile_worker._private_jobs FOR EACH ROW EXECUTE FUNCTION lose_first()`);
  const add = (word) => pool.query("SELECT graphile_worker.add_job('note', $1, 'one queue')", [{ word }]);

  const lost = once(process, 'unhandledRejection');
  await add('first');
  expect((await lost)[0].message).toBe('The release is lost');
  await lane.ensureRunning(pool);
  await lane.ensureRunning(pool);
  await add('second');
  await waitFor('both have run', () => ran.includes('second'));
  expect(ran).toEqual(['first', 'first', 'second']);
});
