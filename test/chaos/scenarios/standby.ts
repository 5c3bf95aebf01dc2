import { setTimeout as sleep } from 'node:timers/promises';
import { query } from '../../support/database.js';
import { DatabasePair } from '../rig/database-pair.js';
import { startRig } from '../rig/rig.js';
import { Trial } from '../trial.js';
import type { Scenario } from './scenario.js';

/** Long enough for a primary that did not wait for its standby to acknowledge writes that it alone has. */
const APART_MS = 3_000;

/** Loses the primary twice under load, with a new standby made in between. No node is restarted. */
export const standby: Scenario = async ({ seed, say }) => {
  const pair = new DatabasePair();
  const rig = await startRig({
    database: (root) => pair.start(root).then(() => ({ url: pair.url, server: pair.primary })),
  });
  const trial = new Trial(rig, { seed, say, patienceMs: 8_000, extraction: true, eagerUpkeep: false });
  await trial.start();

  const promote = async (): ReturnType<typeof pair.promote> => {
    const start = performance.now();
    const former = await pair.promote();
    await trial.load.progress(1);
    trial.say(`A write is acknowledged ${((performance.now() - start) / 1000).toFixed(1)} s after promote.sh began`);
    return former;
  };

  await trial.expectRecovery(async () => {
    trial.note('primary-killed', `after ${APART_MS / 1000} s apart from its standby`);
    pair.link.set('reset');
    await sleep(APART_MS);
    await pair.primary.kill();
    const former = await promote();

    trial.note('old-primary-returns', 'by mistake');
    await former.start();
    await trial.load.progress(100);
    const visitors = "SELECT FROM pg_stat_activity WHERE backend_type = 'client backend' AND application_name <> ''";
    if ((await query(former.service.url, visitors)).length > 0) throw new Error('Nodes use the old primary.');
    await former.kill();
  });

  await trial.expectRecovery(async () => {
    trial.note('standby-added', 'from a cold copy');
    await pair.addStandby();
  });

  await trial.expectRecovery(async () => {
    trial.note('primary-frozen', 'for good, so that no connection is closed');
    pair.primary.signal('SIGSTOP');
    await sleep(APART_MS);
    await (await promote()).kill();
  });
  return trial;
};
