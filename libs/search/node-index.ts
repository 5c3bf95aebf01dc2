import { Injectable } from '@nestjs/common';
import { Bus } from '#libs/cluster';
import { SearchIndex } from '#libs/index-engine';
import { ChangeLog, type Change, type Position } from '#libs/journal';
import { errorMessage, log, NodeIdentity, Problem, Routine } from '#libs/platform';
import { IndexFiles, type SavedIndex } from './index-files.js';
import { Indexer } from './indexer.js';
import { Diverged, Replica, type Route } from './replica.js';

const CATCH_UP_MS = 10_000;

type Source = 'disk' | 'snapshot' | 'database';

export interface IndexReport {
  ready: boolean;
  applied: number;
  items: number;
  appliedFromBroker: number;
  appliedFromLog: number;
  /** What the index was last loaded or built from. */
  source: Source | null;
  rebuild: { done: number; total: number } | null;
  /** The digest at the last change that asked all nodes for one. */
  comparison: { asOf: number; digest: string } | null;
}

/** The data of the log's `reindex` entries. */
export interface ReindexRequest {
  /** Null for all. */
  node: string | null;
}

const unavailable = (why: string, cause?: unknown): Problem =>
  new Problem('index-unavailable', `This node's search index ${why}. Try again shortly.`, {
    cause,
    retryAfterSeconds: 2,
  });

/** This node's index: gets one, keeps it following the log, and replaces it when it must or is asked to. */
@Injectable()
export class NodeIndex {
  /** Hears how long after its commit another node's change is in the index that answers searches. */
  onLag: (seconds: number) => void = () => undefined;
  private replica?: Replica;
  private source: Source | null = null;
  private rebuild: IndexReport['rebuild'] = null;
  private comparison: IndexReport['comparison'] = null;
  /** The newest request to re-index that this node has seen, and the log's head when it last began a build. */
  private requested = 0;
  private builtFrom = 0;
  private readonly counts: Record<Route, number> = { message: 0, log: 0 };
  private lastSeenHead?: Position;
  private readonly stopping = new AbortController();
  private readonly routines = [
    new Routine('Building the index', 200, () => this.build()),
    new Routine('Following the log', 1_000, () => this.closeGaps()),
  ];

  constructor(
    private readonly changeLog: ChangeLog,
    private readonly files: IndexFiles,
    private readonly indexer: Indexer,
    private readonly node: NodeIdentity,
    bus: Bus,
  ) {
    bus.onChanges((changes) => this.replica?.offer(changes));
  }

  get report(): IndexReport {
    return {
      ready: Boolean(this.replica),
      applied: this.replica?.position.seq ?? 0,
      items: this.replica?.index.size ?? 0,
      appliedFromBroker: this.counts.message,
      appliedFromLog: this.counts.log,
      source: this.source,
      rebuild: this.rebuild,
      comparison: this.comparison,
    };
  }

  start(): void {
    for (const routine of this.routines) routine.start();
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await Promise.all(this.routines.map((routine) => routine.stop()));
    this.install(undefined);
  }

  /** Runs `read` on an index that holds every change acknowledged before this call. It must not wait for anything. */
  async fresh<T>(read: (index: SearchIndex) => T, patienceMs = CATCH_UP_MS): Promise<T> {
    const { replica } = this;
    if (!replica) throw unavailable('is being built');
    try {
      const head = await replica.head();
      await replica.reach(
        head,
        replica.position.seq < head.seq ? AbortSignal.timeout(patienceMs) : this.stopping.signal,
      );
    } catch (cause) {
      if (cause instanceof Diverged) this.abandon(replica, cause);
      else if (cause instanceof Problem) throw cause;
      else throw unavailable('has not caught up with the latest changes', cause);
    }
    return replica === this.replica ? read(replica.index) : this.fresh(read, patienceMs);
  }

  /** For work on the index exactly as it is at one position. `begin` must take hold of that state before it returns. */
  async atRest<T>(begin: (saved: SavedIndex) => Promise<T>): Promise<T> {
    const { replica } = this;
    if (!replica) throw unavailable('is being built');
    const { work } = await replica.between(() => ({
      work: begin({ index: replica.index, position: replica.position, rebuildWanted: this.requested > this.builtFrom }),
    }));
    return work;
  }

  /** Reads the log only for changes that messages have had a second to bring. */
  private async closeGaps(): Promise<void> {
    const { replica, lastSeenHead } = this;
    if (!replica) return;
    try {
      if (lastSeenHead) await replica.reach(lastSeenHead, this.stopping.signal);
      const head = await replica.head();
      if (replica === this.replica) this.lastSeenHead = head;
    } catch (error) {
      if (error instanceof Diverged) this.abandon(replica, error);
      else if (!this.stopping.signal.aborted) throw error;
    }
  }

  private async build(): Promise<void> {
    if (!this.replica) await this.tryToLoad('disk', () => this.files.loadLocal());
    if (!this.replica) await this.tryToLoad('snapshot', () => this.files.loadSnapshot());
    if (this.replica && this.requested <= this.builtFrom) return;

    const index = new SearchIndex();
    try {
      const position = await this.changeLog.head();
      await this.indexer.fill(index, this.stopping.signal, (done, total) => (this.rebuild = { done, total }));
      await this.adopt('database', index, position);
      this.builtFrom = position.seq;
    } catch (error) {
      index.close();
      if (!this.stopping.signal.aborted) throw error;
    } finally {
      this.rebuild = null;
    }
  }

  private async tryToLoad(source: Source, load: () => Promise<SavedIndex>): Promise<void> {
    let saved: SavedIndex | undefined;
    try {
      saved = await load();
      [this.builtFrom, this.requested] = [0, saved.rebuildWanted ? 1 : 0];
      await this.adopt(source, saved.index, saved.position);
    } catch (error) {
      saved?.index.close();
      // An outage says nothing against the saved index.
      if (error instanceof Problem || (saved && !(error instanceof Diverged))) throw error;
      log.info({ source, reason: errorMessage(error) }, 'No usable index here');
    }
  }

  private async adopt(source: Source, index: SearchIndex, position: Position): Promise<void> {
    const apply = async (change: Change, route: Route): Promise<void> => {
      await this.indexer.apply(index, change);
      this.notice(change, replica);
      const replaces = this.replica && this.replica !== replica;
      if (change.origin === this.node.installationId || replaces) return;
      this.counts[route]++;
      if (this.replica) this.onLag(Math.max(0, Date.now() - change.ts) / 1000);
    };
    const replica = new Replica(index, position, this.changeLog, apply, (change) => this.indexer.anticipate(change));
    try {
      // The second round covers what was written during a long first one.
      await replica.catchUp(this.stopping.signal);
      await replica.catchUp(this.stopping.signal);
    } catch (error) {
      replica.retire();
      throw error;
    }
    this.install(replica);
    this.source = source;
    log.info({ source, items: index.size, applied: replica.position.seq }, 'The index is ready');
  }

  private notice({ kind, data, seq }: Change, replica: Replica): void {
    const { name } = this.node;
    if (kind === 'reindex' && ((data as ReindexRequest).node ?? name) === name) this.requested = seq;
    if (kind !== 'compare-indexes' || replica !== this.replica) return;
    void replica.index.digest().then((digest) => {
      if (seq > (this.comparison?.asOf ?? 0)) this.comparison = { asOf: seq, digest };
    });
  }

  private abandon(replica: Replica, reason: Diverged): void {
    if (replica !== this.replica) return;
    log.warn({ reason: reason.message }, 'The index does not match the log, and is replaced');
    this.install(undefined);
    this.requested = this.builtFrom = 0;
    this.comparison = null;
  }

  private install(replica: Replica | undefined): void {
    this.replica?.retire();
    this.replica?.index.close();
    this.replica = replica;
    this.lastSeenHead = undefined;
  }
}
