// Knuth's d-window method: each symbol is coded by the counts of the d symbols before it.
import type { Coder } from "../common/coder.js";
import { KnuthTree } from "./knuth-tree.js";

export const windowCoder: Coder<"window"> = {
  // A window must be several times the alphabet, or most symbols are forgotten before they return.
  defaults: (alphabetSize) => ({ window: Math.max(1024, 16 * alphabetSize) }),

  encode({ symbols, alphabetSize }, { payload }, { window }) {
    const tree = new KnuthTree(alphabetSize);
    for (let at = 0; at < symbols.length; at++) {
      tree.write(symbols[at], payload);
      tree.update(symbols[at]);
      if (at >= window) tree.downdate(symbols[at - window]);
    }
  },

  decode({ symbols, alphabetSize }, { payload }, { window }) {
    const tree = new KnuthTree(alphabetSize);
    for (let at = 0; at < symbols.length; at++) {
      symbols[at] = tree.read(payload);
      tree.update(symbols[at]);
      if (at >= window) tree.downdate(symbols[at - window]);
    }
  },
};
