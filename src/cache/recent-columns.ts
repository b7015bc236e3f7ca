import { withRoom } from "../coding/arrays.js";

/** Enough for the passages that one query decodes to rank its hits, and again for their snippets. */
const KEPT = 192;

/**
 * The latest decoded stripes of an index that is too large for its cache. Hardly any is wanted by a later query, so their
 * arrays are used again, where caching them would only make garbage.
 */
export class RecentColumns {
  private readonly entries: { owner: Map<number, Uint32Array>; stripe: number; array: Uint32Array }[] = [];
  private next = 0;

  /** An array of at least `length` numbers, which `owner` has under `stripe` until it is taken for another. */
  take(owner: Map<number, Uint32Array>, stripe: number, length: number): Uint32Array {
    const oldest = this.entries.at(this.next);
    oldest?.owner.delete(oldest.stripe);
    const array = withRoom(oldest?.array ?? new Uint32Array(length), length);
    this.entries[this.next] = { owner, stripe, array };
    this.next = (this.next + 1) % KEPT;
    owner.set(stripe, array);
    return array;
  }
}
