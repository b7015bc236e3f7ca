// The words that a misspelled one may mean, by a noisy channel: a common word that takes a likely slip wins.

import { EditDistance } from "./edit-distance.js";
import type { Entry, KnownWord, LexiconScanner } from "./entries.js";
import { type Nearness, near } from "./near-pattern.js";

/** Each is the natural logarithm of how many times commoner a word must be to make up for it. */
const COSTS = { unfinished: 3, firstLetter: 3, otherConsonants: 2.5, otherLetters: 1.5, extraLetter: 1 };

/** The likeliest first. Two edits are tried only if one finds nothing. */
export function corrections(text: string, scanner: LexiconScanner, nearness: Nearness): KnownWord[] {
  const typed = scanner.formOf(text);
  const digits = digitsOf(typed);
  // Another number is another thing, and no slip: 12GB is not what 128GB meant.
  const keepsNumber = ({ form }: Entry): boolean => digits === "" || digitsOf(form) === digits;
  for (let edits = 1; edits <= nearness.edits; edits++) {
    const entries = scanner.scan(text, (form) => near(form, { ...nearness, edits })).filter(keepsNumber);
    const distance = new EditDistance(typed, edits);
    const rated = scanner.knownWords(entries).map((word) => {
      const { form } = word;
      const cost =
        distance.to(form) <= edits
          ? costOf(typed, form)
          : COSTS.unfinished + costOf(typed, form.slice(0, typed.length));
      return { word, rating: Math.log(word.documents) - cost };
    });
    if (rated.length > 0) return rated.sort((a, b) => b.rating - a.rating).map(({ word }) => word);
  }
  return [];
}

/** People seldom miss a word's first letter, and often its vowels, its double letters and the order of its letters. */
function costOf(typed: string, meant: string): number {
  const differ = (outline: (word: string) => string): boolean => outline(typed) !== outline(meant);
  const hasOtherLetters = differ((word) => [...new Set(word)].sort().join(""));
  const hasOtherConsonants = differ((word) => word.replace(/[aeiouy]/g, "").replace(/(.)\1+/g, "$1"));
  return (
    (typed[0] === meant[0] ? 0 : COSTS.firstLetter) +
    (hasOtherLetters ? COSTS.otherLetters : 0) +
    (hasOtherLetters && hasOtherConsonants ? COSTS.otherConsonants : 0) +
    (hasOtherLetters && typed.length >= meant.length ? COSTS.extraLetter : 0)
  );
}

/** A digit within a word is more likely a slip, as in w0rd. */
function digitsOf(word: string): string {
  return word.match(/^\d+|\d+$/g)?.join() ?? "";
}
