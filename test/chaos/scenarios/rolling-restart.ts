import { waitFor } from '../../support/wait-for.js';
import { failedRequest } from '../checks/answers.js';
import { startRig } from '../rig/rig.js';
import { Trial } from '../trial.js';
import type { Scenario } from './scenario.js';

/** Stops and starts each node in turn, as an upgrade does. No request may fail, and no client tries twice. */
export const rollingRestart: Scenario = async ({ seed, say }) => {
  const rig = await startRig();
  const trial = new Trial(rig, { seed, say, patienceMs: 60_000, extraction: true, eagerUpkeep: false });
  await trial.start();
  const { history } = trial.load;
  for (const { member } of rig.nodes) {
    await trial.expectRecovery(async () => {
      trial.note('node-restarted', member.name);
      await member.stop();
      await member.start();
      const since = performance.now();
      await waitFor(`the balancer uses ${member.name} again`, () =>
        history.searches.some(({ node, start }) => node === member.name && start > since),
      );
    });
  }
  trial.notice(history.failures.map(failedRequest));
  return trial;
};
