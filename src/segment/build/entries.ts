import { invert } from "../../coding/arrays.js";
import { type StringPool, selectStrings } from "../../text/string-pool.js";
import type { LexiconEntries } from "../parts/lexicon/writer.js";
import type { Numbering } from "./vocabulary.js";

/**
 * Puts the strings in the lexicon's order. `strings` has the words' keys, the words and the separators, each in the
 * tokenizer's order, as `wordShares` is.
 */
export function listEntries(numbering: Numbering, strings: StringPool, wordShares: number[]): LexiconEntries {
  const { tierStarts, termStarts, tierTerms, wordSymbols, separatorSymbols } = numbering;
  const words = invert(wordSymbols);
  const terms = termStarts.length - 1;
  const indexes = new Int32Array(terms + words.length + separatorSymbols.length);
  const keyShares = new Int32Array(terms);
  const listTerm = (term: number): void => {
    const first = termStarts[term];
    indexes[first + term] = words[first];
    keyShares[term] = wordShares[words[first]];
    for (let symbol = first; symbol < termStarts[term + 1]; symbol++) {
      indexes[symbol + term + 1] = words.length + words[symbol];
      keyShares[term] = Math.min(keyShares[term], wordShares[words[symbol]]);
    }
  };
  for (let term = 0; term < terms; term++) listTerm(term);
  separatorSymbols.forEach((symbol, separator) => {
    indexes[terms + symbol] = 2 * words.length + separator;
  });
  return { strings: selectStrings(strings, indexes), keyShares, tierStarts, termStarts, tierTerms };
}
