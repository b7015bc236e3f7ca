// Forward-looking Huffman coding (Klein, Saadia and Shapira): a Huffman tree for the symbols still to come.
//
// Nodes stand at positions in order of weight, the root last. Positions 2j and 2j+1 are siblings, reached by the
// bits 0 and 1. A position holds an item: 2s+1 for the leaf of symbol s, or 2j for the parent of pair j. Swapping
// two items swaps their subtrees. An exhausted leaf always lands on the lowest position, so the tree shrinks from
// below.
//
// Ties are part of the file format. Leaves of equal count enter in symbol order, and before inner nodes of that weight.
import { lowerBound } from "./arrays.js";
import { type BitReader, type BitWriter, WINDOW_BITS } from "./bits.js";

/** Lighter nodes find their block's leader in a table. Heavier ones are few and seldom tie, so they look for it. */
const TABLED_WEIGHTS = 1 << 16;

type CodewordWriter = Pick<BitWriter, "write">;

export interface ForwardTree {
  /** Starts over with the symbols 0 to `size` - 1. Those of count 0 get no leaf. */
  reset(counts: Uint32Array, size?: number): void;
  /** Writes the codeword of a symbol that is still to come. The last leaf costs no bits. */
  write(symbol: number, writer: CodewordWriter): void;
  read(reader: BitReader): number;
  /** The codeword at the top of `window`, which must hold all of it, as symbol << 5 | length. */
  lookUp(window: number): number;
  /** Lowers the count of a symbol that is still to come, and mends the tree. */
  countOff(symbol: number): void;
  /** The nodes from the lowest to the root, for checking. `left` indexes this list; the right child follows it. */
  nodes(): { weight: number; symbol?: number; left?: number }[];
}

/**
 * A tree for up to `capacity` symbols, whose counts must sum to below 2^32. It is a closure and not a class because V8
 * then compiles the arrays' addresses into the code, which makes coding half as fast again.
 */
export function createForwardTree(capacity: number): ForwardTree {
  const weight = new Uint32Array(2 * capacity);
  const item = new Int32Array(2 * capacity);
  const positionOf = new Int32Array(2 * capacity);
  /** For each small weight, the lowest position of that weight or more. */
  const leader = new Int32Array(TABLED_WEIGHTS + 2);
  const sortedLeaves = new Int32Array(capacity);
  const sortedCounts = new Uint32Array(capacity);
  // In a passage's tree most nodes tie, and swapping one with itself is cheaper than a mispredicted branch.
  const alwaysSwap = capacity < 256;
  let lowest = 0;
  let root = 0;

  /** A counting sort, which borrows `leader`. Returns the number of leaves. */
  function sortLeaves(counts: Uint32Array, size: number): number {
    let heaviest = 0;
    for (let symbol = 0; symbol < size; symbol++) heaviest = Math.max(heaviest, counts[symbol]);
    const top = Math.min(heaviest, TABLED_WEIGHTS);
    for (let count = 0; count <= top + 1; count++) leader[count] = 0;
    for (let symbol = 0; symbol < size; symbol++) leader[Math.min(counts[symbol], top) + 1]++;
    leader[1] = 0;
    for (let count = 1; count <= top; count++) leader[count + 1] += leader[count];
    const firstHeavy = leader[top];
    const leaves = leader[top + 1];
    for (let symbol = 0; symbol < size; symbol++) {
      const count = counts[symbol];
      if (count === 0) continue;
      const at = leader[Math.min(count, top)]++;
      sortedLeaves[at] = symbol;
      sortedCounts[at] = count;
    }
    if (heaviest > top) sortHeavyLeaves(counts, firstHeavy, leaves);
    return leaves;
  }

  function sortHeavyLeaves(counts: Uint32Array, from: number, to: number): void {
    sortedLeaves.subarray(from, to).sort((a, b) => counts[a] - counts[b] || a - b);
    sortedCounts.subarray(from, to).sort();
  }

  /** Huffman's two queues: the sorted leaves, and the pairs already placed, whose sums ascend too. */
  function joinLeaves(leaves: number): void {
    for (let position = 0, leaf = 0, pair = 0, nextWeight = 1; position <= 2 * leaves - 2; position++) {
      let placed = pair;
      if (leaf < leaves && (pair + 2 > position || sortedCounts[leaf] <= (weight[pair] + weight[pair + 1]) >>> 0)) {
        weight[position] = sortedCounts[leaf];
        placed = 2 * sortedLeaves[leaf++] + 1;
      } else {
        weight[position] = weight[pair] + weight[pair + 1];
        pair += 2;
      }
      item[position] = placed;
      positionOf[placed] = position;
      const upTo = Math.min(weight[position], TABLED_WEIGHTS - 1);
      while (nextWeight <= upTo) leader[nextWeight++] = position;
    }
  }

  function writePath(from: number, writer: CodewordWriter): void {
    const top = root;
    let position = from;
    let code = 0;
    let length = 0;
    while (position !== top && length < 24) {
      code |= (position & 1) << length++;
      position = positionOf[position & ~1];
    }
    if (position !== top) writePath(position, writer);
    writer.write(code, length);
  }

  function read(reader: BitReader): number {
    let found = item[root];
    while ((found & 1) === 0) {
      let window = reader.window(reader.position);
      let used = 0;
      do {
        found = item[found + (window >>> 31)];
        window <<= 1;
        used++;
      } while ((found & 1) === 0 && used < WINDOW_BITS);
      reader.position += used;
    }
    return found >> 1;
  }

  function lookUp(window: number): number {
    let found = item[root];
    let length = 0;
    for (; (found & 1) === 0; length++) found = item[found + ((window << length) >>> 31)];
    return ((found >> 1) << 5) | length;
  }

  function countOff(symbol: number): void {
    const top = root;
    if (lowest === top) return;
    let position = positionOf[2 * symbol + 1];
    do {
      const before = weight[position];
      const first = before < TABLED_WEIGHTS ? leader[before]++ : findHeavyLeader(position);
      if (alwaysSwap || first !== position) {
        const rising = item[first];
        const falling = item[position];
        item[position] = rising;
        positionOf[rising] = position;
        item[first] = falling;
        positionOf[falling] = first;
      }
      weight[first] = before - 1;
      position = positionOf[first & ~1];
    } while (position !== top);
    weight[top]--;
    if (weight[lowest] === 0) removeLowestLeaf();
  }

  function findHeavyLeader(position: number): number {
    if (position === lowest || weight[position - 1] !== weight[position]) return position;
    return lowerBound(weight, weight[position], lowest, position);
  }

  /** The leaf's sibling takes their parent's place. */
  function removeLowestLeaf(): void {
    const parent = positionOf[lowest];
    const sibling = item[lowest + 1];
    item[parent] = sibling;
    positionOf[sibling] = parent;
    // No remaining leaf is lighter than the sibling, so these steps sum to at most the message's length.
    const lightest = Math.min(weight[lowest + 1], TABLED_WEIGHTS - 1);
    lowest += 2;
    for (let light = 1; light <= lightest; light++) leader[light] = lowest;
  }

  return {
    reset(counts, size = counts.length) {
      const leaves = sortLeaves(counts, size);
      lowest = 0;
      root = Math.max(0, 2 * leaves - 2);
      joinLeaves(leaves);
    },
    write: (symbol, writer) => writePath(positionOf[2 * symbol + 1], writer),
    read,
    lookUp,
    countOff,
    nodes: () =>
      Array.from(item.subarray(lowest, root + 1), (own, index) => {
        const shape = own & 1 ? { symbol: own >> 1 } : { left: own - lowest };
        return { weight: weight[lowest + index], ...shape };
      }),
  };
}
