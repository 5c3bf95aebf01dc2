import { analyse } from './analysis/analyse.js';
import { Catalogue } from './catalogue.js';
import { digest, type DigestListener } from './digest.js';
import type { Query } from './query/query.js';
import { Corpus, type SearchContext } from './search/context.js';
import { search } from './search/search.js';
import { moreLikeThis } from './search/similar.js';
import { complete, didYouMean } from './search/suggest.js';
import { Visibility } from './search/visibility.js';
import { SegmentSet } from './segments/segment-set.js';
import type { SegmentView } from './segments/segment.js';
import { loadFolder, saveFolder } from './storage/folder.js';
import { Pacer } from './support/slices.js';
import { ABSENT } from './support/string-table.js';
import type { IndexDocument, ReadRule, SearchOptions, SearchResult } from './types.js';

/** A full-text index in memory. Whatever takes long is done in slices, between which searches are answered. */
export class SearchIndex {
  private readonly catalogue = new Catalogue();
  private readonly segments = new SegmentSet(this.catalogue.tree, this.catalogue.lexicon);
  /** Shared by all puts, so that a run of small ones lets others in too. */
  private readonly pacer = new Pacer();
  private corpus: Corpus | undefined;
  private lastSave: Promise<unknown> = Promise.resolve();

  /** Rejects if a file is missing, cut short, damaged or of another format. */
  static async load(dir: string): Promise<{ index: SearchIndex; meta: unknown }> {
    const index = new SearchIndex();
    const { segments, meta } = await loadFolder(dir, index.catalogue);
    for (const segment of segments) {
      index.segments.adopt(segment);
      if (index.pacer.due) await index.pacer.pause();
    }
    return { index, meta };
  }

  get size(): number {
    return this.segments.size;
  }

  /** Adds or replaces an item, all at once. Wait for it before the next change. */
  async put(document: IndexDocument): Promise<void> {
    const { pacer } = this;
    // It would keep segments alive that have been merged away.
    this.corpus = undefined;
    if (pacer.due) await pacer.pause();
    await pacer.run(this.segments.put(await pacer.run(analyse(document, this.catalogue))));
  }

  /** Items below it stay in the index, but nobody sees them until they have a way to a root again. */
  remove(id: string): void {
    const item = this.catalogue.tree.ids.find(id);
    if (item !== ABSENT) this.segments.remove(item);
  }

  /** Keep it for as long as the rule holds: it remembers the rule's answers, and follows changes to the index. */
  visibility(rule: ReadRule): Visibility {
    return new Visibility(rule);
  }

  search(query: Query, visibility: Visibility, options: SearchOptions): SearchResult {
    return search(query, this.contextFor(visibility), options);
  }

  /** The whole typed text, with its last word completed. */
  complete(typed: string, visibility: Visibility, limit: number): string[] {
    return complete(typed, this.contextFor(visibility), limit);
  }

  didYouMean(typed: string, visibility: Visibility): string | null {
    return didYouMean(typed, this.contextFor(visibility));
  }

  moreLikeThis(text: string, excludeId: string): Query {
    return moreLikeThis(text, excludeId, this.currentCorpus());
  }

  /** Of the state at the call. Equal for indexes that hold the same items, however they came by them. */
  async digest(onItem?: DigestListener): Promise<string> {
    return new Pacer().run(digest(this.views(), this.catalogue, onItem));
  }

  /**
   * Saves the state at the call, writing only the segments that the folder lacks. A crash leaves the previous save.
   * `meta` is any JSON. A compact save holds nothing of removed or replaced items.
   */
  async save(dir: string, meta: unknown, { compact = false }: { compact?: boolean } = {}): Promise<void> {
    const snapshot = { views: this.views(), meta: structuredClone(meta), compact };
    const saving = this.lastSave.then(() => saveFolder(dir, snapshot, this.catalogue));
    this.lastSave = saving.catch(() => undefined);
    return saving;
  }

  /** Does now the merging that would otherwise follow in the background, and resolves when none is left. */
  settle(): Promise<void> {
    return this.segments.settle();
  }

  /** Stops merging. A save or a digest that has begun runs to its end. */
  close(): void {
    this.segments.close();
  }

  private views(): SegmentView[] {
    return this.segments.current().map((segment) => segment.view());
  }

  private currentCorpus(): Corpus {
    const segments = this.segments.current();
    if (this.corpus?.segments !== segments || this.corpus.size !== this.size) {
      this.corpus = new Corpus(this.catalogue, segments);
    }
    return this.corpus;
  }

  private contextFor(visibility: Visibility): SearchContext {
    return { corpus: this.currentCorpus(), visibleIn: (segment) => visibility.bitsFor(segment, this.catalogue.tree) };
  }
}
