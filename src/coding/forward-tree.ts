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

export class ForwardTree {
  private weight = new Uint32Array(0);
  private item = new Int32Array(0);
  private positionOf = new Int32Array(0);
  /** For each small weight, the lowest position of that weight or more. */
  private leader = new Int32Array(0);
  private sortedLeaves = new Int32Array(0);
  private lowest = 0;
  private root = 0;

  /** Starts over with the symbols 0 to `size` - 1. Those of count 0 get no leaf. The counts must sum to below 2^32. */
  reset(counts: Uint32Array, size = counts.length): void {
    if (this.sortedLeaves.length < size) {
      this.sortedLeaves = new Int32Array(size * 2);
      this.weight = new Uint32Array(size * 4);
      this.item = new Int32Array(size * 4);
      this.positionOf = new Int32Array(size * 4);
    }
    const leaves = this.sortLeaves(counts, size);
    this.lowest = 0;
    this.root = Math.max(0, 2 * leaves - 2);
    if (leaves === 0) return;
    this.joinLeaves(counts, leaves);
    this.findLeaders();
  }

  /** Writes the codeword of a symbol that is still to come, and counts it off. The last leaf costs no bits. */
  encode(symbol: number, writer: BitWriter): void {
    if (this.lowest === this.root) return;
    const leaf = this.positionOf[2 * symbol + 1];
    this.writePath(leaf, writer);
    this.decrement(leaf);
  }

  /** Reads one codeword, and counts its symbol off. */
  decode(reader: BitReader): number {
    const { item } = this;
    let position = this.root;
    let found = item[position];
    if (found & 1) return found >> 1;
    do {
      let window = reader.window(reader.position);
      let used = 0;
      do {
        position = found + (window >>> 31);
        found = item[position];
        window <<= 1;
        used++;
      } while ((found & 1) === 0 && used < WINDOW_BITS);
      reader.position += used;
    } while ((found & 1) === 0);
    this.decrement(position);
    return found >> 1;
  }

  /** The nodes from the lowest to the root, for checking. `left` indexes this list; the right child follows it. */
  nodes(): { weight: number; symbol?: number; left?: number }[] {
    return Array.from(this.item.subarray(this.lowest, this.root + 1), (item, index) => {
      const weight = this.weight[this.lowest + index];
      return item & 1 ? { weight, symbol: item >> 1 } : { weight, left: item - this.lowest };
    });
  }

  private writePath(from: number, writer: BitWriter): void {
    const { positionOf, root } = this;
    let position = from;
    let code = 0;
    let length = 0;
    do {
      code |= (position & 1) << length++;
      position = positionOf[position & ~1];
    } while (position !== root && length < 24);
    if (position !== root) this.writePath(position, writer);
    writer.write(code, length);
  }

  private decrement(leaf: number): void {
    const { weight, item, positionOf, leader, root } = this;
    let position = leaf;
    do {
      const before = weight[position];
      const first = before < TABLED_WEIGHTS ? leader[before]++ : this.findHeavyLeader(position);
      // Swapping a node with itself is cheaper than a branch that cannot be predicted.
      const rising = item[first];
      const falling = item[position];
      item[position] = rising;
      positionOf[rising] = position;
      item[first] = falling;
      positionOf[falling] = first;
      weight[first] = before - 1;
      position = positionOf[first & ~1];
    } while (position !== root);
    weight[root]--;
    if (weight[this.lowest] === 0) this.removeLowestLeaf();
  }

  private findHeavyLeader(position: number): number {
    const { weight, lowest } = this;
    if (position === lowest || weight[position - 1] !== weight[position]) return position;
    return lowerBound(weight, weight[position], lowest, position);
  }

  /** The leaf's sibling takes their parent's place. */
  private removeLowestLeaf(): void {
    const { item, positionOf, leader, lowest } = this;
    const parent = positionOf[lowest];
    item[parent] = item[lowest + 1];
    positionOf[item[parent]] = parent;
    this.lowest = lowest + 2;
    // No remaining leaf is lighter than the sibling, so these steps sum to at most the message's length.
    const lightest = Math.min(this.weight[lowest + 1], TABLED_WEIGHTS - 1);
    for (let weight = 1; weight <= lightest; weight++) leader[weight] = lowest + 2;
  }

  /** A counting sort into `sortedLeaves`, which borrows `leader`. Returns the number of leaves. */
  private sortLeaves(counts: Uint32Array, size: number): number {
    let total = 0;
    let heaviest = 0;
    for (let symbol = 0; symbol < size; symbol++) {
      total += counts[symbol];
      if (counts[symbol] > heaviest) heaviest = counts[symbol];
    }
    const tabled = Math.min(total, TABLED_WEIGHTS) + 2;
    if (this.leader.length < tabled) this.leader = new Int32Array(tabled * 2);
    const { leader: next, sortedLeaves } = this;
    const top = Math.min(heaviest, TABLED_WEIGHTS);
    for (let count = 0; count <= top + 1; count++) next[count] = 0;
    for (let symbol = 0; symbol < size; symbol++) next[Math.min(counts[symbol], top) + 1]++;
    next[1] = 0;
    for (let count = 1; count <= top; count++) next[count + 1] += next[count];
    const firstHeavy = next[top];
    const leaves = next[top + 1];
    for (let symbol = 0; symbol < size; symbol++) {
      if (counts[symbol] > 0) sortedLeaves[next[Math.min(counts[symbol], top)]++] = symbol;
    }
    if (heaviest > top) sortByCount(sortedLeaves.subarray(firstHeavy, leaves), counts);
    return leaves;
  }

  /** Huffman's two queues: the sorted leaves, and the pairs already placed, whose sums ascend too. */
  private joinLeaves(counts: Uint32Array, leaves: number): void {
    const { weight, item, positionOf, sortedLeaves, root } = this;
    let leaf = 0;
    let pair = 0;
    for (let position = 0; position <= root; position++) {
      if (leaf < leaves && (pair + 2 > position || counts[sortedLeaves[leaf]] <= weight[pair] + weight[pair + 1])) {
        const symbol = sortedLeaves[leaf++];
        weight[position] = counts[symbol];
        item[position] = 2 * symbol + 1;
        positionOf[2 * symbol + 1] = position;
      } else {
        weight[position] = weight[pair] + weight[pair + 1];
        item[position] = pair;
        positionOf[pair] = position;
        pair += 2;
      }
    }
  }

  private findLeaders(): void {
    const { weight, leader, root } = this;
    let next = 1;
    for (let position = 0; position <= root; position++) {
      const upTo = Math.min(weight[position], TABLED_WEIGHTS - 1);
      while (next <= upTo) leader[next++] = position;
    }
  }
}

function sortByCount(symbols: Int32Array, counts: Uint32Array): void {
  symbols.sort((a, b) => counts[a] - counts[b] || a - b);
}
