/** A binary heap with the greatest item, by `compare`, on top. */
export class Heap<Item> {
  readonly items: Item[] = [];

  constructor(private readonly compare: (a: Item, b: Item) => number) {}

  get top(): Item {
    return this.items[0];
  }

  /** Makes a heap of whatever has been put in `items`. */
  arrange(): void {
    for (let at = (this.items.length >> 1) - 1; at >= 0; at--) this.sink(this.items[at], at);
  }

  replaceTop(item: Item): void {
    this.sink(item, 0);
  }

  private sink(item: Item, at: number): void {
    const { items } = this;
    for (let child = 2 * at + 1; child < items.length; at = child, child = 2 * at + 1) {
      if (child + 1 < items.length && this.compare(items[child + 1], items[child]) > 0) child++;
      if (this.compare(items[child], item) <= 0) break;
      items[at] = items[child];
    }
    items[at] = item;
  }
}
