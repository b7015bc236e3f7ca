// Forward-looking Huffman coding over a whole message, with the tree that codes the index's passages.
import { createForwardTree } from "../../../coding/forward-tree.js";
import type { Coder } from "../common/coder.js";
import { countSymbols } from "../common/counts.js";
import { readCounts, writeCounts } from "./count-header.js";

export const forwardCoder: Coder<never> = {
  defaults: () => ({}),

  encode(message, { header, payload }) {
    const { symbols } = message;
    const counts = countSymbols(message);
    writeCounts(counts, header);
    const tree = createForwardTree(counts.length);
    tree.reset(counts);
    for (let at = 0; at < symbols.length; at++) {
      tree.write(symbols[at], payload);
      tree.countOff(symbols[at]);
    }
  },

  decode({ symbols, alphabetSize }, { header, payload }) {
    const tree = createForwardTree(alphabetSize);
    tree.reset(readCounts(header, alphabetSize, symbols.length));
    for (let at = 0; at < symbols.length; at++) {
      const symbol = tree.read(payload);
      tree.countOff(symbol);
      symbols[at] = symbol;
    }
  },
};
