// The lexicon lists the symbols in order, in blocks that never span two tiers. A word tier is sorted by term (the
// folded stem that search looks for), so that a term's spellings are neighbours. Decoding only copies and edits what
// is stored; it never stems or folds.
//
//   word block        term...
//   term              key; spelling...; if there are several, the sum of their document counts less the term's
//   key               units shared with the previous key; the rest
//   spelling          form; units stripped, if 7 or more; suffix, if any; documents - 1; occurrences - documents
//   form              one symbol: more spellings follow (1 bit), casing (2), has a suffix (1), units stripped (3)
//   separator block   for each separator: units shared with the previous one; the rest
//
// A spelling is its base in some casing. The base is an edit of the previous base, or of the key for a term's first.
import { STRING_CONTEXTS } from "../../format/strings.js";

export const KEY = 0;
export const SUFFIX = KEY + STRING_CONTEXTS;
export const SEPARATOR = SUFFIX + STRING_CONTEXTS;
/** A key's first new unit sorts after the previous key's unit in that place, which is therefore its context. */
export const KEY_BRANCH = SEPARATOR + STRING_CONTEXTS;
/** By how much the previous key shared, up to 15. */
export const KEY_SHARED = KEY_BRANCH + 128;
/** By the low 5 bits of the key's last unit. */
export const FIRST_FORM = KEY_SHARED + 16;
/** By the previous form's casing and suffix bit. */
export const LATER_FORM = FIRST_FORM + 32;
export const STRIPPED = LATER_FORM + 8;
export const SEPARATOR_SHARED = STRIPPED + 1;
/** By tier, casing, and whether the spelling is its term's only one. */
export const DOCUMENTS = SEPARATOR_SHARED + 1;
/** By the binary order of the document count, as is OVERLAP. */
export const REPEATS = DOCUMENTS + 24;
export const OVERLAP = REPEATS + 32;
export const CONTEXTS = OVERLAP + 32;

export const MORE = 64;
export const HAS_SUFFIX = 8;
export const MANY_STRIPPED = 7;

export const AS_IS = 0;
export const CAPITALISED = 1;
export const UPPER_CASE = 2;
/** From a capital to its small letter, in each of the ranges below. */
export const CASE_DISTANCE = 0x20;

/** Fixed ranges of Latin, Greek and Cyrillic, so that Unicode's changing tables play no part. */
export function isSmallLetter(unit: number): boolean {
  if (unit < 0xe0) return unit >= 0x61 && unit <= 0x7a;
  return unit <= 0xfe || (unit >= 0x3b1 && unit <= 0x3c9) || (unit >= 0x430 && unit <= 0x44f);
}

export function lowered(unit: number): number {
  return isSmallLetter(unit + CASE_DISTANCE) ? unit + CASE_DISTANCE : unit;
}

export function documentsContext(tier: number, form: number, first: boolean): number {
  return DOCUMENTS + 8 * tier + 2 * ((form >> 4) & 3) + (first && form < MORE ? 1 : 0);
}

export function binaryOrder(count: number): number {
  return 31 - Math.clz32(count);
}
