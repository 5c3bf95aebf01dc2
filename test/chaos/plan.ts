import { Dice } from './dice.js';
import { faultNamed, type FaultName } from './faults.js';

export interface PlannedFault {
  name: FaultName;
  /** Which node it may hit: 0 is the master. */
  rank: number;
  delayMs: number;
  holdMs: number;
  /** For the choices that the fault makes itself. */
  seed: string;
}

/** Outlasts the nodes' time-outs: the lease, the heartbeat, a job runner's silence and a query. */
const LONG_HOLD_MS = 25_000;

/** Endless rounds of one to three overlapping faults. Each kind comes once before any comes again. */
export function* rounds(seed: number, kinds: FaultName[], longestHoldMs = LONG_HOLD_MS): Generator<PlannedFault[]> {
  const dice = new Dice(`plan ${seed}`);
  const deck: FaultName[] = [];
  for (;;) {
    const round: PlannedFault[] = [];
    for (const rank of dice.shuffled([0, 1, 2]).slice(0, dice.pick([1, 2, 3, 3]))) {
      if (deck.length === 0) deck.push(...dice.shuffled(kinds));
      const subjects = round.flatMap(({ name }) => faultNamed(name).subject ?? []);
      const at = deck.findIndex((name) => !subjects.some((subject) => subject === faultNamed(name).subject));
      if (at < 0) break;
      const holdMs = Math.min(longestHoldMs, dice.oneIn(12) ? LONG_HOLD_MS : dice.between(500, 8_000));
      const delayMs = round.length === 0 ? 0 : dice.between(0, round[0].holdMs);
      round.push({ name: deck.splice(at, 1)[0], rank, delayMs, holdMs, seed: String(dice.between(0, 2 ** 31)) });
    }
    yield round;
  }
}
