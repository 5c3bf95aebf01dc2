import type { FaultName } from '../faults.js';
import type { Trial } from '../trial.js';

export interface ScenarioOptions {
  seed: number;
  minutes: number;
  faults: number;
  only?: FaultName[];
  say: (text: string) => void;
}

/** Starts a cluster and does things to it. The clients are still at work when it returns. */
export type Scenario = (options: ScenarioOptions) => Promise<Trial>;
