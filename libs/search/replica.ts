import { EventEmitter, once } from 'node:events';
import pLimit from 'p-limit';
import type { SearchIndex } from '#libs/index-engine';
import type { Change, ChangeLog, Position } from '#libs/journal';

const LOG_BATCH = 500;
const MAX_PENDING = 20_000;
const READ_AHEAD = 8;

export type Route = 'message' | 'log';

/** The index cannot be brought up to date: the log no longer reaches back to it, or tells another history. */
export class Diverged extends Error {}

/** An index that follows the log: every change once, in order, by whichever route it arrives first. */
export class Replica {
  private readonly pending = new Map<number, { change: Change; route: Route }>();
  private readonly progress = new EventEmitter().setMaxListeners(0);
  private readonly turn = pLimit(1);
  /** How far to go by reading the log, if messages do not bring the changes. */
  private wanted = 0;
  private advancing = false;
  private failure: unknown;
  private retired = false;

  constructor(
    readonly index: SearchIndex,
    public position: Position,
    private readonly log: Pick<ChangeLog, 'head' | 'after'>,
    private readonly apply: (change: Change, route: Route) => Promise<void>,
    /** Told of the next few changes, perhaps more than once, so that their texts are read while others are applied. */
    private readonly anticipate: (change: Change) => void = () => undefined,
  ) {}

  offer(changes: readonly Change[]): void {
    for (const change of changes) {
      if (change.seq > this.position.seq && change.seq <= this.position.seq + MAX_PENDING) {
        this.pending.set(change.seq, { change, route: 'message' });
      }
    }
    void this.advance();
  }

  /** The log's head as of this call. Throws `Diverged` if the database has gone back in time. */
  async head(): Promise<Position> {
    const known = this.position;
    const head = await this.log.head();
    if (head.seq < known.seq || (head.seq === known.seq && head.ts !== known.ts)) {
      throw new Diverged(`The index is at change ${known.seq}, which the log does not have.`);
    }
    return head;
  }

  /** Afterwards the index holds every change that was acknowledged before this call. */
  async catchUp(signal: AbortSignal): Promise<void> {
    await this.reach(await this.head(), signal);
  }

  async reach({ seq, ts }: Position, signal: AbortSignal): Promise<void> {
    this.wanted = Math.max(this.wanted, seq);
    while (this.position.seq < seq) {
      if (this.retired) throw new Diverged('The index was replaced.');
      const moved = once(this.progress, 'moved', { signal });
      void this.advance();
      await moved;
      if (this.failure) throw this.failure as Error;
    }
    if (this.position.seq === seq && this.position.ts !== ts) throw new Diverged(`Change ${seq} is not the log's.`);
  }

  /** Runs `look` while no change is half applied. It must not wait for anything. */
  between<T>(look: () => T): Promise<T> {
    return this.turn(look);
  }

  retire(): void {
    this.retired = true;
    this.progress.emit('moved');
  }

  private async advance(): Promise<void> {
    if (this.advancing) return;
    this.advancing = true;
    this.failure = undefined;
    try {
      while (!this.retired) {
        const next = this.pending.get(this.position.seq + 1);
        if (next) await this.step(next.change, next.route);
        else if (this.wanted > this.position.seq) await this.readLog();
        else break;
      }
    } catch (error) {
      this.failure = error;
      this.progress.emit('moved');
    } finally {
      this.advancing = false;
    }
  }

  private async step(change: Change, route: Route): Promise<void> {
    // If it fails, the next try takes the log's copy.
    this.pending.delete(change.seq);
    if (change.previousTs !== this.position.ts) {
      if (route === 'log') throw new Diverged(`Change ${change.seq} follows another change than the index holds.`);
      return;
    }
    for (let seq = change.seq + 1; seq <= change.seq + READ_AHEAD && this.pending.has(seq); seq++) {
      this.anticipate(this.pending.get(seq)!.change);
    }
    await this.turn(async () => {
      await this.apply(change, route);
      this.position = { seq: change.seq, ts: change.ts };
    });
    this.pending.delete(change.seq);
    this.progress.emit('moved');
  }

  private async readLog(): Promise<void> {
    const { seq } = this.position;
    const changes = await this.log.after(seq, Math.min(LOG_BATCH, this.wanted - seq));
    if (changes.at(0)?.seq !== seq + 1) throw new Diverged(`The log no longer holds change ${seq + 1}.`);
    for (const change of changes) {
      if (!this.pending.has(change.seq)) this.pending.set(change.seq, { change, route: 'log' });
    }
  }
}
