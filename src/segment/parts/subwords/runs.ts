// Which neighbouring words are one word that was written split: Wi-Fi, don't, U.S.A., Vue.js, 25,000, commit-⏎tee.
// The writer finds these runs in a whole segment, and a search finds them again in a passage, by the same rules.
// Every different run costs about three bytes, so those that nobody would type closed are left out.
import { packStrings } from "../../../text/string-pool.js";
import {
  APART,
  APOSTROPHE,
  DOT,
  DOT_OR_GROUP,
  ENDS_NAME,
  ENDS_WITH_DIGIT,
  ENDS_WITH_SOFT_HYPHEN,
  GROUP,
  HYPHEN,
  HYPHEN_AT_LINE_END,
  IS_CAPITALISED,
  IS_NUMBER,
  IS_PRONOUN,
  IS_SHORT_VERB,
  kindOfGap,
  LENGTH,
  LINE_BREAK,
  MAY_FOLLOW_ELISION,
  SLASH,
  STARTS_WITH_DIGIT,
  shapesOf,
} from "./shapes.js";

export const MOST_RUN_WORDS = 8;
/** Of two words with a hyphen: anti-inflammatory. */
const MOST_PAIR_UNITS = 16;
/** Of more than two: state-of-the-art, or an ISBN. */
const MOST_CHAIN_UNITS = 13;
/** Of two within a longer run: the Wi-Fi of Wi-Fi-enabled. */
const MOST_INNER_UNITS = 7;
/** Of what follows a dot: NET, json. */
const MOST_SUFFIX_UNITS = 4;
/** Of each part of an abbreviation: Ph.D., I/O. */
const MOST_INITIAL_UNITS = 2;
/** Of a number with hyphens. 555-0199 is one number, and 2-5 is two. */
const LEAST_HYPHENATED_DIGITS = 7;

/** Words and the gap after each, as indexes into `shapes` and, plus one, into `kinds`. */
export interface ShapedText {
  words: ArrayLike<number>;
  gaps: ArrayLike<number>;
  shapes: Uint16Array;
  kinds: Uint8Array;
}

/** Visits the runs among the words [from, to) of one value. The gaps of a run are all of one kind. */
export function forEachRun(
  text: ShapedText,
  from: number,
  to: number,
  visit: (start: number, end: number) => void,
): void {
  const { words, gaps, shapes, kinds } = text;
  for (let start = from; start < to - 1; start++) {
    const gap = kinds[gaps[start] + 1];
    if (gap === APART || (gap === GROUP && !(shapes[words[start]] & IS_NUMBER))) continue;
    const link = linkAfter(text, start);
    if (link === APART) continue;
    let last = start + 1;
    while (last + 1 < to && linkAfter(text, last) === link) last++;
    if (isOneWord(text, start, last + 1, link)) visit(start, last + 1);
    if (link === HYPHEN && last > start + 1) {
      for (let at = start; at < last; at++) {
        if (!partsDigits(text, at) && pairFits(text, at, MOST_INNER_UNITS)) visit(at, at + 2);
      }
    }
    start = last - 1;
  }
}

function linkAfter({ words, gaps, shapes, kinds }: ShapedText, at: number): number {
  return linkOf(shapes[words[at]], kinds[gaps[at] + 1], shapes[words[at + 1]]);
}

/** What a gap is between two words of these shapes. */
function linkOf(left: number, gap: number, right: number): number {
  if (gap === APART || left === 0 || right === 0) return APART;
  if (gap === HYPHEN || gap === HYPHEN_AT_LINE_END) return HYPHEN;
  if (gap === LINE_BREAK) return left & ENDS_WITH_SOFT_HYPHEN ? HYPHEN : APART;
  const length = right & LENGTH;
  if (right & STARTS_WITH_DIGIT) {
    const groups = gap === GROUP || gap === DOT_OR_GROUP || gap === APOSTROPHE;
    // India groups in twos, but for the last three digits.
    return groups && left & right & IS_NUMBER && (length === 3 || length === 2) ? GROUP : APART;
  }
  if (left & IS_NUMBER || gap === GROUP) return APART;
  if (gap === APOSTROPHE)
    return right & MAY_FOLLOW_ELISION || (left & IS_PRONOUN && right & IS_SHORT_VERB) ? APART : APOSTROPHE;
  const areInitials = (left & LENGTH) <= MOST_INITIAL_UNITS && length <= MOST_INITIAL_UNITS;
  if (gap === SLASH) return areInitials && length === 1 ? SLASH : APART;
  // Most dots between words are in the names of files, hosts and members.
  const isName = right & ENDS_NAME || (left & IS_CAPITALISED && length > 1 && length <= MOST_SUFFIX_UNITS);
  return areInitials || isName ? DOT : APART;
}

function isOneWord(text: ShapedText, start: number, end: number, link: number): boolean {
  if (end - start > MOST_RUN_WORDS) return false;
  if (link === GROUP) return lengthAt(text, start) <= 3 && lengthAt(text, end - 1) === 3;
  let units = lengthAt(text, end - 1);
  let hasNumber = false;
  for (let at = start; at < end - 1; at++) {
    units += lengthAt(text, at);
    hasNumber ||= partsDigits(text, at);
  }
  if (hasNumber && units < LEAST_HYPHENATED_DIGITS) return false;
  return end - start > 2 ? units <= MOST_CHAIN_UNITS : pairFits(text, start, MOST_PAIR_UNITS);
}

/** A word that is broken at a line's end may be of any length. */
function pairFits(text: ShapedText, at: number, mostUnits: number): boolean {
  const gap = text.kinds[text.gaps[at] + 1];
  return gap === HYPHEN_AT_LINE_END || gap === LINE_BREAK || lengthAt(text, at) + lengthAt(text, at + 1) <= mostUnits;
}

function lengthAt({ words, shapes }: ShapedText, at: number): number {
  return shapes[words[at]] & LENGTH;
}

/** Whether the gap after a word has a digit on either side. */
function partsDigits({ words, shapes }: ShapedText, at: number): boolean {
  return (shapes[words[at]] & ENDS_WITH_DIGIT) !== 0 && (shapes[words[at + 1]] & STARTS_WITH_DIGIT) !== 0;
}

/** The runs of a short text, as [start, end) of its words. `gaps` has the gap after each word. */
export function runsIn(words: string[], gaps: string[], language: string): [number, number][] {
  const numbers = words.map((_, at) => at);
  const shapes = shapesOf(packStrings(words));
  const kinds = new Uint8Array(["", ...gaps].map((gap) => kindOfGap(gap, language)));
  const runs: [number, number][] = [];
  forEachRun({ words: numbers, gaps: numbers, shapes, kinds }, 0, words.length, (start, end) => {
    runs.push([start, end]);
  });
  return runs;
}
