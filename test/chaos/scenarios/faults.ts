import { FAULT_NAMES } from '../faults.js';
import { rounds } from '../plan.js';
import { startRig } from '../rig/rig.js';
import { Trial } from '../trial.js';
import type { Scenario } from './scenario.js';

/** Rounds of faults until the time or their number is reached, or the cluster is found broken. */
export const faults: Scenario = async ({ seed, minutes, faults: most, only, say }) => {
  const rig = await startRig({ smallVolume: true });
  const kinds = (only ?? FAULT_NAMES).filter((name) => name !== 'datastore-full' || rig.volume.canFill);
  if (!rig.volume.canFill) say('datastore-full is left out: it needs the right to mount a tmpfs.');
  const trial = new Trial(rig, { seed, say, patienceMs: 8_000, extraction: true, eagerUpkeep: true });
  await trial.start();
  const deadline = Date.now() + minutes * 60_000;
  for (const round of kinds.length > 0 ? rounds(seed, kinds) : []) {
    if (trial.failed || trial.faults.length >= most || Date.now() >= deadline) break;
    await trial.suffer(round.slice(0, most - trial.faults.length));
  }
  return trial;
};
