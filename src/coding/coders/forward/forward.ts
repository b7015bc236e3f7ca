// Forward-looking Huffman coding over a whole message, with the tree that codes the index's passages.
import { ForwardTree } from "../../forward-tree.js";
import type { Coder } from "../coder.js";
import { countSymbols } from "../counts.js";
import { readCounts, writeCounts } from "./count-header.js";

export const forwardCoder: Coder<never> = {
  defaults: () => ({}),

  encode(message, { header, payload }) {
    const { symbols } = message;
    const counts = countSymbols(message);
    writeCounts(counts, header);
    const tree = new ForwardTree();
    tree.reset(counts);
    for (let at = 0; at < symbols.length; at++) tree.encode(symbols[at], payload);
  },

  decode({ symbols, alphabetSize }, { header, payload }) {
    const tree = new ForwardTree();
    tree.reset(readCounts(header, alphabetSize, symbols.length));
    for (let at = 0; at < symbols.length; at++) symbols[at] = tree.decode(payload);
  },
};
