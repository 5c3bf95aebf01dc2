import type { Segment } from '../segments/segment.js';
import type { Chain, Tree } from '../tree.js';
import type { ReadRule } from '../types.js';

interface Visible {
  bits: Int32Array;
  treeVersion: number;
  deletions: number;
}

/** What one reader may see. It asks its rule once for each chain of permission sets, and follows changes by itself. */
export class Visibility {
  private readonly verdicts = new WeakMap<Chain, boolean>();
  private readonly bySegment = new WeakMap<Segment, Visible>();

  constructor(private readonly rule: ReadRule) {}

  /** A bit for each document of the segment that is live and readable. */
  bitsFor(segment: Segment, tree: Tree): Int32Array {
    let visible = this.bySegment.get(segment);
    if (visible?.treeVersion !== tree.version) {
      visible = { bits: this.readableIn(segment, tree), treeVersion: tree.version, deletions: 0 };
      this.bySegment.set(segment, visible);
    }
    const { bits } = visible;
    for (; visible.deletions < segment.deleted.length; visible.deletions++) {
      const doc = segment.deleted[visible.deletions];
      bits[doc >> 5] &= ~(1 << doc);
    }
    return bits;
  }

  private readableIn(segment: Segment, tree: Tree): Int32Array {
    const { distinct, indexes } = segment.gateIndex;
    const open = new Uint8Array(distinct.length);
    for (let i = 0; i < distinct.length; i++) open[i] = Number(this.mayRead(tree.chainOf(distinct[i])));
    const bits = new Int32Array((segment.size + 31) >> 5);
    for (let doc = 0; doc < indexes.length; doc++) bits[doc >> 5] |= open[indexes[doc]] << doc;
    return bits;
  }

  private mayRead(chain: Chain | null): boolean {
    if (!chain) return false;
    let verdict = this.verdicts.get(chain);
    if (verdict === undefined) this.verdicts.set(chain, (verdict = this.rule(chain.sets)));
    return verdict;
  }
}
