/** A binary heap with the greatest item, by `compare`, on top. */
export class Heap<Item> {
  readonly items: Item[] = [];

  constructor(private readonly compare: (a: Item, b: Item) => number) {}

  get top(): Item {
    return this.items[0];
  }

  push(item: Item): void {
    const { items } = this;
    let at = items.length;
    for (; at > 0 && this.compare(item, items[(at - 1) >> 1]) > 0; at = (at - 1) >> 1) items[at] = items[(at - 1) >> 1];
    items[at] = item;
  }

  replaceTop(item: Item): void {
    const { items } = this;
    let at = 0;
    for (let child = 1; child < items.length; at = child, child = 2 * at + 1) {
      if (child + 1 < items.length && this.compare(items[child + 1], items[child]) > 0) child++;
      if (this.compare(items[child], item) <= 0) break;
      items[at] = items[child];
    }
    items[at] = item;
  }
}
