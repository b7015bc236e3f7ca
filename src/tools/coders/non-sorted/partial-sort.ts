// Klein and Shapira's partition in place of a sort: K parts of equal size, each lighter than the next, with the
// symbols of a part left in alphabet order. Repeated selection finds the parts in O(m log K) steps.
import { decodeWithCode, encodeWithCode } from "../canonical/static.js";
import type { Coder } from "../common/coder.js";
import { countSymbols, sortKeys, symbolOfKey } from "../common/counts.js";
import { codeInOrder } from "./two-queues.js";

/** Hoare's selection: moves the keys of [from, to) that belong before `cut` there. */
function select(keys: Float64Array, from: number, to: number, cut: number): void {
  let low = from;
  let high = to - 1;
  while (low < high) {
    // The keys are distinct, so chance moves the running time only, never the parts.
    const pivot = keys[low + Math.floor(Math.random() * (high - low + 1))];
    let left = low;
    let right = high;
    while (left <= right) {
      while (keys[left] < pivot) left++;
      while (keys[right] > pivot) right--;
      if (left > right) break;
      const moved = keys[left];
      keys[left++] = keys[right];
      keys[right--] = moved;
    }
    if (cut <= right) high = right;
    else if (cut >= left) low = left;
    else return;
  }
}

/** The symbols that occur, part by part. */
export function partition(counts: Uint32Array, wantedParts: number): Uint32Array {
  const keys = sortKeys(counts);
  const parts = Math.min(wantedParts, keys.length);
  const startOf = (part: number): number => Math.floor((part * keys.length) / parts);
  const partOf = new Int32Array(counts.length);
  const halve = (from: number, to: number): void => {
    if (to - from === 1) {
      for (let at = startOf(from), end = startOf(to); at < end; at++) partOf[symbolOfKey(keys[at])] = from;
      return;
    }
    const middle = (from + to) >> 1;
    select(keys, startOf(from), startOf(to), startOf(middle));
    halve(from, middle);
    halve(middle, to);
  };
  halve(0, parts);

  const next = new Int32Array(parts).map((_, part) => startOf(part));
  const order = new Uint32Array(keys.length);
  for (let symbol = 0; symbol < counts.length; symbol++) if (counts[symbol] > 0) order[next[partOf[symbol]]++] = symbol;
  return order;
}

export const partialSortCoder: Coder<"parts"> = {
  defaults: () => ({ parts: 1024 }),

  encode(message, to, { parts }) {
    const counts = countSymbols(message);
    encodeWithCode(codeInOrder(partition(counts, parts), counts), message.symbols, to);
  },

  decode: decodeWithCode,
};
