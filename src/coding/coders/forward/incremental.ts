// Incremental block-wise forward coding: the tree stands still during a block, whose symbols are then counted off.
// Blocks of one symbol give the very bits of `forward`, and a single block the size of `static`.
import { damaged } from "../../../errors.js";
import { lowerBound } from "../../arrays.js";
import type { BitReader, BitWriter } from "../../bits.js";
import type { Coder } from "../coder.js";
import { countSymbols, sortKeys, symbolOfKey } from "../counts.js";
import { SiblingTree } from "../sibling-tree.js";
import { readCounts, writeCounts } from "./count-header.js";

/** A ForwardTree whose coding and counting off are separate steps. It breaks ties by the same rules. */
class DeferredTree extends SiblingTree {
  constructor(
    private readonly counts: Uint32Array,
    leaves = sortedLeaves(counts),
  ) {
    super(leaves.length, counts.length);
    const { weight } = this;
    for (let position = 0, leaf = 0, pair = 0; position <= this.root; position++) {
      const joined = pair + 2 <= position ? weight[pair] + weight[pair + 1] : Number.POSITIVE_INFINITY;
      if (leaf < leaves.length && counts[leaves[leaf]] <= joined) {
        weight[position] = counts[leaves[leaf]];
        this.place(2 * leaves[leaf++] + 1, position);
      } else {
        weight[position] = joined;
        this.place(pair, position);
        pair += 2;
      }
    }
  }

  write(symbol: number, writer: BitWriter): void {
    this.writePath(this.positionOf[2 * symbol + 1], writer);
  }

  read(reader: BitReader): number {
    return this.readPath(reader);
  }

  countOff(symbol: number): void {
    const { weight, positionOf, lowest, root } = this;
    if (this.counts[symbol]-- === 0) throw damaged("a symbol occurs more often than its count allows");
    if (lowest === root) return;
    let position = positionOf[2 * symbol + 1];
    while (position !== root) {
      if (position > lowest && weight[position - 1] === weight[position]) {
        const leader = lowerBound(weight, weight[position], lowest, position);
        this.exchange(position, leader);
        position = leader;
      }
      weight[position]--;
      position = positionOf[position & ~1];
    }
    weight[root]--;
    if (weight[lowest] > 0) return;
    this.place(this.item[lowest + 1], positionOf[lowest]);
    this.lowest += 2;
  }
}

function sortedLeaves(counts: Uint32Array): Uint32Array {
  const keys = sortKeys(counts).sort();
  return new Uint32Array(keys.length).map((_, leaf) => symbolOfKey(keys[leaf]));
}

export const incrementalCoder: Coder<"blockSize"> = {
  defaults: () => ({ blockSize: 1024 }),

  encode(message, { header, payload }, { blockSize }) {
    const { symbols } = message;
    const counts = countSymbols(message);
    writeCounts(counts, header);
    const tree = new DeferredTree(counts);
    for (let start = 0; start < symbols.length; start += blockSize) {
      const end = Math.min(start + blockSize, symbols.length);
      for (let at = start; at < end; at++) tree.write(symbols[at], payload);
      if (end < symbols.length) for (let at = start; at < end; at++) tree.countOff(symbols[at]);
    }
  },

  decode({ symbols, alphabetSize }, { header, payload }, { blockSize }) {
    const tree = new DeferredTree(readCounts(header, alphabetSize, symbols.length));
    for (let start = 0; start < symbols.length; start += blockSize) {
      const end = Math.min(start + blockSize, symbols.length);
      for (let at = start; at < end; at++) symbols[at] = tree.read(payload);
      if (end < symbols.length) for (let at = start; at < end; at++) tree.countOff(symbols[at]);
    }
  },
};
