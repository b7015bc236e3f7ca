// The terms, besides its own, under which a word or a run of words is found.
import type { Analyzer } from "../../../text/analyzer.js";
import { piecesOf, wordsInside } from "./pieces.js";

/** Undefined if the run's first word is found by that term anyway, as in Jupiter's. */
export function termOfRun(joined: string, firstTerm: string, analyzer: Analyzer): string | undefined {
  const term = analyzer.term(joined);
  return term === firstTerm ? undefined : term;
}

/** Those of the words inside camelCase. `termOf` may remember its answers, since the same pieces come up often. */
export function termsInside(word: string, termOf: (word: string) => string): string[] {
  const pieces = piecesOf(word);
  if (!pieces) return [];
  const terms = new Set(wordsInside(pieces).map(termOf));
  terms.delete(termOf(word));
  return [...terms];
}
