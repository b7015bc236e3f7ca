// The one-pass coder of Faller, Gallager and Knuth: each symbol is coded by the counts of those before it.
import type { Coder } from "../common/coder.js";
import { namingFacts } from "../common/zero-weight.js";
import { KnuthTree } from "./knuth-tree.js";

export const fgkCoder: Coder<never> = {
  defaults: () => ({}),

  encode({ symbols, alphabetSize }, { payload }) {
    const tree = new KnuthTree(alphabetSize);
    for (let at = 0; at < symbols.length; at++) {
      tree.write(symbols[at], payload);
      tree.update(symbols[at]);
    }
  },

  decode({ symbols, alphabetSize }, { payload }) {
    const tree = new KnuthTree(alphabetSize);
    for (let at = 0; at < symbols.length; at++) {
      symbols[at] = tree.read(payload);
      tree.update(symbols[at]);
    }
  },

  facts: namingFacts,
};
