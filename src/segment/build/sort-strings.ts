/** Below this, and past the depth at which real words differ, comparing is quicker than dealing into buckets. */
const FEW_STRINGS = 24;
const MOST_DEPTH = 24;
/** A bucket for strings that have ended, one for each unit of ASCII, and one for the rest. */
const BUCKETS = 130;

export function compare(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

/** The indexes of `strings` in the order of their UTF-16 units, by a radix sort. `breakTie` orders equal ones. */
export function sortStrings(strings: string[], breakTie: (a: number, b: number) => number): Int32Array {
  const order = new Int32Array(strings.length).map((_, at) => at);
  const copy = new Int32Array(strings.length);
  const buckets = new Uint8Array(strings.length);
  const endsByDepth = Array.from({ length: MOST_DEPTH }, () => new Int32Array(BUCKETS));
  const byString = (a: number, b: number): number => compare(strings[a], strings[b]) || breakTie(a, b);

  function sortByComparing(from: number, to: number): void {
    if (to - from > FEW_STRINGS) order.set(Array.from(order.subarray(from, to)).sort(byString), from);
    else {
      for (let next = from + 1; next < to; next++) {
        const moving = order[next];
        let at = next;
        for (; at > from && byString(order[at - 1], moving) > 0; at--) order[at] = order[at - 1];
        order[at] = moving;
      }
    }
  }

  function sortFrom(depth: number, from: number, to: number): void {
    const ends = endsByDepth[depth].fill(0);
    for (let at = from; at < to; at++) {
      const string = strings[order[at]];
      buckets[at] = depth < string.length ? 1 + Math.min(string.charCodeAt(depth), 128) : 0;
      ends[buckets[at]]++;
      copy[at] = order[at];
    }
    for (let bucket = 0, start = from; bucket < BUCKETS; bucket++) {
      const size = ends[bucket];
      ends[bucket] = start;
      start += size;
    }
    for (let at = from; at < to; at++) order[ends[buckets[at]]++] = copy[at];
    for (let bucket = 0, start = from; bucket < BUCKETS; start = ends[bucket++]) {
      const size = ends[bucket] - start;
      const canDeal = bucket > 0 && bucket < BUCKETS - 1 && depth + 1 < MOST_DEPTH && size > FEW_STRINGS;
      if (canDeal) sortFrom(depth + 1, start, ends[bucket]);
      else if (size > 1) sortByComparing(start, ends[bucket]);
    }
  }

  sortFrom(0, 0, strings.length);
  return order;
}
