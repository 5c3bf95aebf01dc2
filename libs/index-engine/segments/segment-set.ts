import type { AnalysedDocument } from '../analysis/analyse.js';
import type { Lexicon } from '../analysis/lexicon.js';
import { withRoom } from '../support/arrays.js';
import { Pacer, runAtOnce, type Work } from '../support/slices.js';
import { NO_GATE, type Tree } from '../tree.js';
import { freeze } from './freeze.js';
import { chooseIdleMerge, chooseMerge } from './merge-policy.js';
import { merge } from './merge.js';
import type { Segment } from './segment.js';

/** A search freezes the buffer in one go, so it holds no more than can be frozen in a few milliseconds. */
const MAX_BUFFERED_WORDS = 1 << 16;
const MAX_BUFFERED_DOCS = 1024;
/** More than one, so that small segments do not pile up behind a long merge. */
const MAX_RUNNING_MERGES = 3;
const IDLE_AFTER_MS = 2000;

/** The live documents: a buffer of the newest, and segments that are merged in the background. */
export class SegmentSet {
  size = 0;
  private segments: Segment[] = [];
  private readonly buffer = new Map<number, AnalysedDocument>();
  private bufferedWords = 0;
  /** By item: where its document is, unless it is in the buffer. */
  private readonly homes: (Segment | undefined)[] = [];
  private docNumbers = new Uint16Array(64);
  private readonly merging = new Set<Segment>();
  private readonly runningMerges = new Set<Promise<void>>();
  private idle = false;
  private idleTimer: NodeJS.Timeout | undefined;
  private readonly closing = new AbortController();

  constructor(
    private readonly tree: Tree,
    private readonly lexicon: Lexicon,
  ) {}

  /** Segments that hold every document put so far. */
  current(): readonly Segment[] {
    if (this.buffer.size > 0) {
      const segment = runAtOnce(freeze([...this.buffer.values()], this.lexicon));
      this.buffer.clear();
      this.bufferedWords = 0;
      this.postponeIdleMerges();
      this.install(segment);
    }
    return this.segments;
  }

  /** The old document stays until the last step, which swaps in the new one. */
  *put(document: AnalysedDocument): Work<void> {
    const words = document.tokens.length / 2;
    if (words > MAX_BUFFERED_WORDS) return this.adopt(yield* freeze([document], this.lexicon));
    if (this.bufferedWords + words > MAX_BUFFERED_WORDS || this.buffer.size >= MAX_BUFFERED_DOCS) this.current();
    this.replace(document.item, document.gate);
    this.buffer.set(document.item, document);
    this.bufferedWords += words;
  }

  remove(item: number): void {
    this.replace(item, NO_GATE);
    this.startMerges();
  }

  /** Takes in a segment that was frozen or loaded elsewhere. */
  adopt(segment: Segment): void {
    segment.data.gates.forEach((gate, doc) => {
      if (segment.live[doc]) this.replace(segment.data.items[doc], gate);
    });
    this.postponeIdleMerges();
    this.install(segment);
  }

  async settle(): Promise<void> {
    this.current();
    this.becomeIdle();
    while (this.runningMerges.size > 0) await Promise.all(this.runningMerges);
  }

  close(): void {
    this.closing.abort();
    clearTimeout(this.idleTimer);
  }

  private postponeIdleMerges(): void {
    this.idle = false;
    clearTimeout(this.idleTimer);
    if (!this.closing.signal.aborted) this.idleTimer = setTimeout(() => this.becomeIdle(), IDLE_AFTER_MS).unref();
  }

  private becomeIdle(): void {
    this.idle = true;
    this.startMerges();
  }

  private replace(item: number, gate: number): void {
    this.size += Number(gate !== NO_GATE) - Number(this.tree.gateOf(item) !== NO_GATE);
    this.tree.place(item, gate);
    this.buffer.delete(item);
    const home = this.homes[item];
    if (!home) return;
    home.delete(this.docNumbers[item]);
    this.homes[item] = undefined;
  }

  private install(segment: Segment, replaced: readonly Segment[] = []): void {
    const { items } = segment.data;
    while (this.homes.length < this.tree.ids.size) this.homes.push(undefined);
    this.docNumbers = withRoom(this.docNumbers, this.tree.ids.size);
    for (let doc = 0; doc < items.length; doc++) {
      if (!segment.live[doc]) continue;
      this.homes[items[doc]] = segment;
      this.docNumbers[items[doc]] = doc;
    }
    this.segments = [...this.segments, segment].filter((each) => each.liveSize > 0 && !replaced.includes(each));
    this.startMerges();
  }

  private startMerges(): void {
    while (this.runningMerges.size < MAX_RUNNING_MERGES && !this.closing.signal.aborted) {
      const free = this.segments.filter((segment) => !this.merging.has(segment));
      const sources =
        (this.idle && this.runningMerges.size === 0 ? chooseIdleMerge(free) : undefined) ?? chooseMerge(free);
      if (!sources) return;
      for (const source of sources) this.merging.add(source);
      const running = this.mergeInBackground(sources).then(() => {
        this.runningMerges.delete(running);
        this.startMerges();
      });
      this.runningMerges.add(running);
    }
  }

  private async mergeInBackground(sources: Segment[]): Promise<void> {
    const pacer = new Pacer();
    await pacer.pause();
    try {
      const merged = await pacer.run(merge(sources.map((source) => source.view())), this.closing.signal);
      // Whatever no longer lives in one of the sources was deleted or replaced meanwhile.
      const origins = new Set<Segment | undefined>(sources);
      merged.data.items.forEach((item, doc) => {
        if (!origins.has(this.homes[item])) merged.delete(doc);
      });
      this.install(merged, sources);
      for (const source of sources) this.merging.delete(source);
    } catch (error) {
      // The sources stay searchable, and marked, so that a merge that cannot get its memory is not tried for ever.
      if (!this.closing.signal.aborted) process.emitWarning(`Index segments could not be merged: ${String(error)}`);
    }
  }
}
