import { createHash } from 'node:crypto';

/** Choices that follow from a seed. */
export class Dice {
  private throws = 0;

  constructor(private readonly seed: string) {}

  /** Both ends included. */
  between(least: number, most: number): number {
    const drawn = createHash('sha256').update(`${this.seed} ${this.throws++}`).digest().readUInt32BE();
    return least + (drawn % (most - least + 1));
  }

  oneIn(times: number): boolean {
    return this.between(1, times) === 1;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.between(0, choices.length - 1)];
  }

  shuffled<T>(choices: readonly T[]): T[] {
    const left = [...choices];
    return choices.map(() => left.splice(this.between(0, left.length - 1), 1)[0]);
  }
}
