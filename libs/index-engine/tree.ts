import { getOrAdd, withRoom } from './support/arrays.js';
import { ABSENT, StringTable } from './support/string-table.js';

/** The gate of what is not in the index. It leads to no root. */
export const NO_GATE = 0;

const [UNKNOWN, INSIDE, OUTSIDE] = [0, 1, 2];

/** Permission sets from an item up to its root. Equal chains are the same object. */
export interface Chain {
  sets: readonly string[];
  longer: Map<number, Chain>;
}

/**
 * The items' parents and permission sets. Items that have both in common share a *gate*, and a search asks only whether
 * a gate is open. Gates never change; moving a folder gives that one folder another gate.
 */
export class Tree {
  readonly ids = new StringTable();
  readonly permissionSets = new StringTable();
  /** Rises when the place or the permissions of an item with children change. */
  version = 0;
  private readonly gateNumbers = new Map<string, number>();
  /** By gate: the numbers of the parent and of the permission set, or `ABSENT`. */
  readonly gateParents = [ABSENT];
  readonly gatePermissions = [ABSENT];
  private itemGates = new Int32Array(64);
  private readonly parents = new Set<number>();
  private readonly emptyChain: Chain = { sets: [], longer: new Map() };
  /** Null where the parents do not lead to a root. */
  private readonly chains = new Map<number, Chain | null>();

  gateFor(parent = ABSENT, set = ABSENT): number {
    return getOrAdd(this.gateNumbers, `${parent} ${set}`, () => {
      this.parents.add(parent);
      this.gatePermissions.push(set);
      return this.gateParents.push(parent) - 1;
    });
  }

  describeGate(gate: number): [parentId: string | null, permissions: string | null] {
    const parent = this.gateParents[gate];
    const set = this.gatePermissions[gate];
    return [parent === ABSENT ? null : this.ids.text(parent), set === ABSENT ? null : this.permissionSets.text(set)];
  }

  gateOf(item: number): number {
    return item < this.itemGates.length ? this.itemGates[item] : NO_GATE;
  }

  place(item: number, gate: number): void {
    if (this.gateOf(item) === gate) return;
    this.itemGates = withRoom(this.itemGates, item + 1);
    this.itemGates[item] = gate;
    if (!this.parents.has(item)) return;
    this.version++;
    this.chains.clear();
  }

  chainOf(start: number): Chain | null {
    const path: number[] = [];
    let chain: Chain | null | undefined;
    for (let gate = start; chain === undefined;) {
      chain = gate === NO_GATE ? null : this.chains.get(gate);
      if (chain !== undefined) break;
      // Marked as cut off for now, which is what a cycle finds when it comes round.
      this.chains.set(gate, null);
      path.push(gate);
      if (this.gateParents[gate] === ABSENT) chain = this.emptyChain;
      else gate = this.gateOf(this.gateParents[gate]);
    }
    if (chain === null) return null;
    for (const gate of path.reverse()) {
      chain = this.extend(chain, this.gatePermissions[gate]);
      this.chains.set(gate, chain);
    }
    return chain;
  }

  /** A test for gates that lie below one of the items. It may only be asked about gates that lead to a root. */
  below(ids: readonly string[]): (gate: number) => boolean {
    const ancestors = new Set(ids.map((id) => this.ids.find(id)));
    const known = new Uint8Array(this.gateParents.length);
    const climb = (start: number): number => {
      const path: number[] = [];
      let gate = start;
      while (known[gate] === UNKNOWN) {
        const parent = this.gateParents[gate];
        if (parent === ABSENT) known[gate] = OUTSIDE;
        else if (ancestors.has(parent)) known[gate] = INSIDE;
        else {
          path.push(gate);
          gate = this.gateOf(parent);
        }
      }
      for (const passed of path) known[passed] = known[gate];
      return known[gate];
    };
    return (gate) => (known[gate] || climb(gate)) === INSIDE;
  }

  private extend(chain: Chain, set: number): Chain {
    if (set === ABSENT) return chain;
    return getOrAdd(chain.longer, set, () => ({
      sets: [this.permissionSets.text(set), ...chain.sets],
      longer: new Map(),
    }));
  }
}
