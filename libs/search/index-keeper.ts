import { Injectable } from '@nestjs/common';
import pLimit from 'p-limit';
import { Membership } from '#libs/cluster';
import type { SearchIndex } from '#libs/index-engine';
import { Journal } from '#libs/journal';
import { log, Problem, Routine, Settings, type Actor } from '#libs/platform';
import { IndexFiles } from './index-files.js';
import { NodeIndex, type IndexReport, type ReindexRequest } from './node-index.js';

const MIN_SAVE_PAUSE_MS = 5_000;
/** A compacting save wipes purged items from the node's own disk. The first after a start is one. */
const MAX_COMPACT_PAUSE_MS = 12 * 3_600_000;
const PATIENCE_MS = 60_000;

/** Looks after this node's index: saves it, publishes it, reports on it. */
@Injectable()
export class IndexKeeper {
  private saved?: { index: SearchIndex; seq: number };
  private nextSaveAt = 0;
  private compacted = { at: 0, seq: 0 };
  /** Each publication clears away the other snapshots, finished or not. */
  private readonly publishing = pLimit(1);
  private readonly routine = new Routine('Saving the index', 1_000, async () => {
    if (Date.now() >= this.nextSaveAt) await this.save();
  });

  constructor(
    private readonly files: IndexFiles,
    private readonly index: NodeIndex,
    private readonly journal: Journal,
    private readonly membership: Membership,
    private readonly settings: Settings,
  ) {
    membership.reportWith(() => index.report);
  }

  start(): void {
    this.index.start();
    this.routine.start();
  }

  async stop(): Promise<void> {
    await this.routine.stop();
    await this.save().catch((err: unknown) => log.warn({ err }, 'The index was not saved'));
    await this.index.stop();
  }

  async describe(): Promise<IndexReport & { digest: string }> {
    await this.index.fresh(() => undefined, PATIENCE_MS);
    return this.index.atRest(async ({ index }) => ({ ...this.index.report, digest: await index.digest() }));
  }

  /** Returns the snapshot's position in the log. */
  publishSnapshot(fence: number): Promise<number> {
    return this.publishing(async () => {
      await this.index.fresh(() => undefined, PATIENCE_MS);
      return this.index.atRest(async (saved) => {
        await this.files.publishSnapshot(saved, fence);
        return saved.position.seq;
      });
    });
  }

  /** Goes through the log, so it also reaches a node that is down, or cut off from the broker. */
  async requestReindex(actor: Actor, node: string | null): Promise<void> {
    if (node !== null && !(await this.membership.nodes()).some(({ name }) => name === node)) {
      throw new Problem('not-found', `There is no node "${node}".`);
    }
    await this.journal.write(actor, (transaction) => {
      transaction.log('reindex', { node } satisfies ReindexRequest);
      transaction.audit('index.rebuild-requested', { subject: node ?? 'all nodes' });
      return Promise.resolve();
    });
  }

  /** Every node takes its digest at this very change, so they can be compared while writes go on. */
  requestComparison(actor: Actor): Promise<void> {
    return this.journal.write(actor, (transaction) => Promise.resolve(transaction.log('compare-indexes', {})));
  }

  private async save(): Promise<void> {
    if (!this.index.report.ready) return;
    const startedAt = Date.now();
    const pauseMs = Math.min(MAX_COMPACT_PAUSE_MS, this.settings.get('datastore.sweep.grace.seconds') * 1000);
    await this.index.atRest(async (state) => {
      const { index, position } = state;
      const compact = position.seq !== this.compacted.seq && startedAt > this.compacted.at + pauseMs;
      if (!compact && this.saved?.index === index && this.saved.seq === position.seq) return;
      await this.files.saveLocal(state, compact);
      this.saved = { index, seq: position.seq };
      if (compact) this.compacted = { at: startedAt, seq: position.seq };
      // Saving gets at most a twentieth of the time.
      this.nextSaveAt = Date.now() + Math.max(MIN_SAVE_PAUSE_MS, 20 * (Date.now() - startedAt));
    });
  }
}
