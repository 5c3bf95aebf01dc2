import type { ItemState, Span, Write } from '../history.js';

/** One way in which an item may have stood towards a user. */
export interface Sight {
  state: ItemState;
  readable: boolean;
  ancestors: string[];
}

/** What the repository may have held at any time, going by the writes alone. */
export class Model {
  private readonly writesByName = new Map<string, Write[]>();
  private readonly namesByWord = new Map<string, Set<string>>();

  constructor(writes: Write[]) {
    for (const write of writes.filter(({ outcome }) => outcome !== 'refused')) {
      if (!this.writesByName.has(write.name)) this.writesByName.set(write.name, []);
      this.writesByName.get(write.name)!.push(write);
      for (const word of write.state?.words ?? [])
        this.namesByWord.set(word, (this.namesByWord.get(word) ?? new Set<string>()).add(write.name));
    }
  }

  get names(): string[] {
    return [...this.writesByName.keys()];
  }

  namesThatEverHeld(word: string): string[] {
    return [...(this.namesByWord.get(word) ?? [])];
  }

  /** That of the last write which had ended when the span began, and that of each later one begun before its end. */
  states(name: string, { start, end }: Span): (ItemState | null)[] {
    const begun = (this.writesByName.get(name) ?? []).filter((write) => write.start < end);
    const last = begun.findLastIndex((write) => write.end < start);
    const states = begun.slice(Math.max(last, 0)).map(({ state }) => state);
    return last < 0 ? [null, ...states] : states;
  }

  /** Each combination of the item's states with those of the folders above it. Null where it is not there. */
  sights(name: string, user: string, span: Span): (Sight | null)[] {
    return this.states(name, span).flatMap((state) => {
      if (!state) return [null];
      const { parent, readers, trashed } = state;
      const above = parent ? this.sights(parent, user, span) : [null];
      return above.map((folder) => ({
        state,
        readable: user === 'admin' || (!trashed && (readers?.includes(user) ?? folder?.readable ?? false)),
        ancestors: folder ? [parent!, ...folder.ancestors] : [],
      }));
    });
  }
}
