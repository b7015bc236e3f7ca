import { Heap } from "./heap.js";

/** The first `wanted` of the items that it is offered, in the order of `compare`. */
export class Best<T> {
  private readonly lastOnTop: Heap<T>;

  constructor(
    readonly wanted: number,
    private readonly compare: (a: T, b: T) => number,
  ) {
    this.lastOnTop = new Heap<T>((a, b) => compare(a, b) > 0);
  }

  /** The item in the last place, or undefined while there is room. */
  get last(): T | undefined {
    return this.lastOnTop.size < this.wanted ? undefined : this.lastOnTop.top;
  }

  hasPlaceFor(item: T): boolean {
    return this.lastOnTop.size < this.wanted || (this.wanted > 0 && this.compare(item, this.lastOnTop.top) < 0);
  }

  /** Returns whether the item took a place. */
  offer(item: T): boolean {
    if (!this.hasPlaceFor(item)) return false;
    if (this.lastOnTop.size < this.wanted) this.lastOnTop.push(item);
    else this.lastOnTop.replaceTop(item);
    return true;
  }

  /** Nothing may be offered afterwards. */
  inOrder(): T[] {
    return this.lastOnTop.items.sort(this.compare);
  }
}
