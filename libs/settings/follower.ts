/** Keeps something that a node holds in memory up to date with a generation that is counted in the database. */
export class Follower {
  /** Below every generation until the first load. */
  applied = -1;
  private wanted = 0;
  private loading?: Promise<void>;

  constructor(
    private readonly load: () => Promise<void>,
    readonly holdsWrites: boolean,
    private readonly onApplied: () => void,
  ) {}

  want(generation: number): void {
    this.wanted = generation;
  }

  /** Compares for equality, since a restored database counts from further back. */
  async catchUp(): Promise<void> {
    while (this.applied !== this.wanted)
      await (this.loading ??= this.loadOnce().finally(() => (this.loading = undefined)));
  }

  private async loadOnce(): Promise<void> {
    const generation = this.wanted;
    await this.load();
    this.applied = generation;
    this.onApplied();
  }
}
