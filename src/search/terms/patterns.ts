// Words that are found by going through a lexicon, as Lucene's MultiTermQuery finds them.

import { BLOCK_STEPS, type Budget } from "../../base/budget.js";
import type { Term } from "../../segment/parts/lexicon/block.js";
import { type Lexicon, sharesPrefix } from "../../segment/parts/lexicon/reader.js";

export interface Pattern {
  matches(word: string): boolean;
  /** The terms of the blocks that may have a match, in symbol order. */
  candidates(lexicon: Lexicon, fold: (word: string) => string, budget: Budget): Iterable<Term>;
}

export function startingWith(start: string): Pattern {
  return {
    matches: (word) => word.startsWith(start),
    candidates: (lexicon, _, budget) =>
      lexicon.terms((prefix) => {
        budget.spend(1);
        return sharesPrefix(prefix, start);
      }),
  };
}

/** Words that have any of the parts anywhere. */
export function containing(...parts: string[]): Pattern {
  return {
    matches: (word) => parts.some((part) => word.includes(part)),
    candidates: (lexicon, fold, budget) => lexicon.termsContaining(parts, fold, () => budget.spend(BLOCK_STEPS)),
  };
}

/** A star stands for any number of characters. */
export function wildcard(text: string): Pattern {
  const parts = text.split("*");
  const [first, inner, last] = [parts[0], parts.slice(1, -1), parts[parts.length - 1]];
  const longest = parts.reduce((a, b) => (b.length > a.length ? b : a));
  return {
    // A regular expression would backtrack for long on many stars.
    matches(word) {
      if (!word.startsWith(first) || !word.endsWith(last)) return false;
      let at = first.length;
      for (const part of inner) {
        at = word.indexOf(part, at);
        if (at < 0) return false;
        at += part.length;
      }
      return at <= word.length - last.length;
    },
    candidates: (first ? startingWith(first) : containing(longest)).candidates,
  };
}
