// Incremental block-wise forward coding: the tree stands still during a block, whose symbols are then counted off.
// Blocks of one symbol give the very bits of `forward`, and a single block the size of `static`.
import { damaged } from "../../../base/errors.js";
import { createForwardTree } from "../../../coding/forward-tree.js";
import type { Coder } from "../common/coder.js";
import { countSymbols } from "../common/counts.js";
import { readCounts, writeCounts } from "./count-header.js";

export const incrementalCoder: Coder<"blockSize"> = {
  defaults: () => ({ blockSize: 1024 }),

  encode(message, { header, payload }, { blockSize }) {
    const { symbols } = message;
    const counts = countSymbols(message);
    writeCounts(counts, header);
    const tree = createForwardTree(counts.length);
    tree.reset(counts);
    for (let start = 0; start < symbols.length; start += blockSize) {
      const end = Math.min(start + blockSize, symbols.length);
      for (let at = start; at < end; at++) tree.write(symbols[at], payload);
      if (end < symbols.length) for (let at = start; at < end; at++) tree.countOff(symbols[at]);
    }
  },

  decode({ symbols, alphabetSize }, { header, payload }, { blockSize }) {
    const counts = readCounts(header, alphabetSize, symbols.length);
    const tree = createForwardTree(alphabetSize);
    tree.reset(counts);
    for (let start = 0; start < symbols.length; start += blockSize) {
      const end = Math.min(start + blockSize, symbols.length);
      for (let at = start; at < end; at++) symbols[at] = tree.read(payload);
      for (let at = start; at < end && end < symbols.length; at++) {
        if (counts[symbols[at]]-- === 0) throw damaged("a symbol occurs more often than its count allows");
        tree.countOff(symbols[at]);
      }
    }
  },
};
