// Vitter's one-pass coder. Of all Huffman trees for the counts so far, it keeps one of least height and least total
// depth, and so stays within one bit a symbol of static Huffman.
import type { Coder } from "../common/coder.js";
import { namingFacts } from "../common/zero-weight.js";
import { VitterTree } from "./vitter-tree.js";

export const vitterCoder: Coder<never> = {
  defaults: () => ({}),

  encode({ symbols, alphabetSize }, { payload }) {
    const tree = new VitterTree(alphabetSize);
    for (let at = 0; at < symbols.length; at++) {
      tree.write(symbols[at], payload);
      tree.update(symbols[at]);
    }
  },

  decode({ symbols, alphabetSize }, { payload }) {
    const tree = new VitterTree(alphabetSize);
    for (let at = 0; at < symbols.length; at++) {
      symbols[at] = tree.read(payload);
      tree.update(symbols[at]);
    }
  },

  facts: namingFacts,
};
