// The words that a misspelled one may mean, by a noisy channel: a common word that takes a likely slip wins.

import { EditDistance } from "./edit-distance.js";
import type { Entry, KnownWord, LexiconScanner } from "./entries.js";
import { near, type Reach } from "./near-pattern.js";

/** Each is the natural logarithm of how many times commoner a word must be to make up for it. */
const COSTS = { edit: 4, unfinished: 3, firstLetter: 4, otherLetters: 1.5, otherConsonants: 2, noOmission: 2 };
/** A word in no more documents than this may be a slip that a writer made too. */
export const FEW_DOCUMENTS = 3;

/** The likeliest first. Two edits are tried only if one finds nothing but the rarest words. */
export function corrections(text: string, scanner: LexiconScanner, reach: Reach): KnownWord[] {
  const typed = scanner.formOf(text);
  const digits = digitsOf(typed);
  // Another number is another thing, and no slip: 12GB is not what 128GB meant.
  const keepsNumber = ({ form }: Entry): boolean => digits === "" || digitsOf(form) === digits;
  const within = (edits: number): KnownWord[] =>
    scanner.knownWords(scanner.scan(text, (form) => near(form, { ...reach, edits })).filter(keepsNumber));
  let words = within(1);
  if (reach.edits > 1 && words.every(({ documents }) => documents <= FEW_DOCUMENTS)) words = within(2);
  const distance = new EditDistance(typed, reach.edits);
  const costOfWord = (form: string): number => {
    const [whole, start] = [distance.to(form), distance.toStartOf(form)];
    const asWhole = whole <= reach.edits ? COSTS.edit * whole + costOf(typed, form) : Number.POSITIVE_INFINITY;
    if (!reach.isPrefix || start >= whole) return asWhole;
    return Math.min(asWhole, COSTS.edit * start + COSTS.unfinished + costOf(typed, form.slice(0, typed.length)));
  };
  const ratings = new Map(words.map((word) => [word, Math.log(word.documents) - costOfWord(word.form)]));
  return words.sort((a, b) => (ratings.get(b) as number) - (ratings.get(a) as number));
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
    (hasOtherLetters && typed.length >= meant.length ? COSTS.noOmission : 0)
  );
}

/** A digit within a word is more likely a slip, as in w0rd. */
function digitsOf(word: string): string {
  return word.match(/^\d+|\d+$/g)?.join() ?? "";
}
