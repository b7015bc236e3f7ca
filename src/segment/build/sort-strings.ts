import { countingUp } from "../../coding/arrays.js";
import { compareStrings, poolSize, type StringPool, unitAt } from "../../text/string-pool.js";

/** Below this, and past the depth at which real words differ, comparing is quicker than another round. */
const FEW_STRINGS = 12;
const MOST_DEPTH = 32;

/**
 * The indexes of the strings in the order of their units. `breakTie` orders equal ones. Each round puts two units above
 * each index, and leaves the rest to the engine's own sort of 64-bit numbers, which needs no warming up.
 * With a plain sort, 40 MB of base64 takes 1.5 times as long to index.
 */
export function sortStrings(pool: StringPool, breakTie: (a: number, b: number) => number): Int32Array {
  const order = countingUp(poolSize(pool));
  const numbers = new BigUint64Array(order.length);
  const halves = new Int32Array(numbers.buffer);
  const byString = (a: number, b: number): number => compareStrings(pool, a, b) || breakTie(a, b);

  function sortFrom(depth: number, from: number, to: number): void {
    putUnits(pool, depth, order, halves, from, to);
    numbers.subarray(from, to).sort();
    for (let start = from, end = from; start < to; start = end) {
      const units = halves[2 * start + 1];
      end = takeRun(halves, start, to, order);
      if (end - start <= FEW_STRINGS) sortFew(order, start, end, byString);
      else if ((units & 0xffff) !== 0 && depth < MOST_DEPTH) sortFrom(depth + 2, start, end);
      else order.subarray(start, end).sort(byString);
    }
  }

  sortFrom(0, 0, order.length);
  return order;
}

function putUnits(
  pool: StringPool,
  depth: number,
  order: Int32Array,
  halves: Int32Array,
  from: number,
  to: number,
): void {
  for (let at = from; at < to; at++) {
    const index = order[at];
    halves[2 * at] = index;
    halves[2 * at + 1] = (Math.max(0, unitAt(pool, index, depth)) << 16) | Math.max(0, unitAt(pool, index, depth + 1));
  }
}

/** Moves into `order` the indexes that have the same units as the one at `from`, and returns where they end. */
function takeRun(halves: Int32Array, from: number, to: number, order: Int32Array): number {
  let at = from;
  for (; at < to && halves[2 * at + 1] === halves[2 * from + 1]; at++) order[at] = halves[2 * at];
  return at;
}

function sortFew(order: Int32Array, from: number, to: number, compare: (a: number, b: number) => number): void {
  for (let next = from + 1; next < to; next++) {
    const moving = order[next];
    let at = next;
    for (; at > from && compare(order[at - 1], moving) > 0; at--) order[at] = order[at - 1];
    order[at] = moving;
  }
}
