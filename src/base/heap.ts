/** A binary heap with the first item, by `before`, on top. */
export class Heap<T> {
  /** Takes `items` over. */
  constructor(
    private readonly before: (a: T, b: T) => boolean,
    readonly items: T[] = [],
  ) {
    for (let at = (items.length >> 1) - 1; at >= 0; at--) this.sink(at, items[at]);
  }

  get size(): number {
    return this.items.length;
  }

  get top(): T {
    return this.items[0];
  }

  push(item: T): void {
    const { items } = this;
    let at = items.length;
    for (; at > 0 && this.before(item, items[(at - 1) >> 1]); at = (at - 1) >> 1) items[at] = items[(at - 1) >> 1];
    items[at] = item;
  }

  pop(): T {
    const { top } = this;
    const last = this.items.pop() as T;
    if (this.size > 0) this.sink(0, last);
    return top;
  }

  replaceTop(item: T): void {
    this.sink(0, item);
  }

  private sink(from: number, item: T): void {
    const { items } = this;
    let at = from;
    for (let child = 2 * at + 1; child < items.length; child = 2 * at + 1) {
      if (child + 1 < items.length && this.before(items[child + 1], items[child])) child++;
      if (!this.before(items[child], item)) break;
      items[at] = items[child];
      at = child;
    }
    items[at] = item;
  }
}
