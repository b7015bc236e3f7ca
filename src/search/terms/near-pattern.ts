import { BLOCK_STEPS } from "../../base/budget.js";
import { sharesPrefix } from "../../segment/parts/lexicon/reader.js";
import { unitsToString } from "../../text/units.js";
import { EditDistance } from "./edit-distance.js";
import type { Pattern } from "./patterns.js";

export interface Reach {
  edits: number;
  /** Whether only a word's start need be that near. */
  isPrefix?: boolean;
  keepsFirstLetter?: boolean;
}

/**
 * Words within some edits of a target. Most others fail before any string is made of them; without that, a fuzzy word
 * takes 1.4 to 2.5 times as long.
 */
export function near(target: string, { edits, isPrefix, keepsFirstLetter }: Reach): Pattern {
  const distance = new EditDistance(target, edits);
  const start = keepsFirstLetter ? target[0] : "";
  const letters = [...target].length;
  const foreignIn = foreignCounter(target);
  const matches = (word: string): boolean =>
    word.startsWith(start) && (isPrefix ? distance.toStartOf(word) : distance.to(word)) <= edits;
  // Folding leaves ASCII as long as it was. A word must also have enough of the target's own letters.
  const isTooFar = (units: Uint16Array, length: number): boolean => {
    const compared = isPrefix ? Math.min(length, letters - edits) : length;
    const foreign = foreignIn(units, compared);
    if (foreign < 0) return false;
    return foreign > edits || (!isPrefix && (length > letters + edits || length - foreign < letters - edits));
  };
  return {
    matches,
    candidates: (lexicon, fold, budget) =>
      lexicon.sift({
        passesPrefix(prefix) {
          budget.spend(BLOCK_STEPS);
          if (!sharesPrefix(prefix, start)) return false;
          return prefix.length <= edits || distance.allows(prefix) || (isPrefix === true && matches(prefix));
        },
        passesWord: (units, length) => !isTooFar(units, length) && matches(fold(unitsToString(units, 0, length))),
      }),
  };
}

/** Gives how many of some units the target lacks in either case, or -1 if any is not ASCII. Each takes an edit. */
function foreignCounter(target: string): (units: Uint16Array, length: number) => number {
  const isForeign = new Uint8Array(128).fill(1);
  for (const character of target.replace(/[^\0-\x7f]/g, "")) {
    isForeign[character.charCodeAt(0)] = isForeign[character.toUpperCase().charCodeAt(0)] = 0;
  }
  return (units, length) => {
    let foreign = 0;
    for (let at = 0; at < length; at++) {
      if (units[at] >= 128) return -1;
      foreign += isForeign[units[at]];
    }
    return foreign;
  };
}
