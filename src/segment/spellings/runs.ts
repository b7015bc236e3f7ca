// Which neighbouring words are one word that was written split: Wi-Fi, don't, U.S.A., Vue.js, 25,000, commit-⏎tee.
// The writer finds these runs in a whole segment, and a search finds them again in a passage, by the same rules.
// Words and gaps come as numbers that describe them, since the writer looks at every gap of the text.
import { impliesSpace } from "../../text/tokenizer.js";
import { APOSTROPHES } from "../../text/unicode/characters.js";
import { kindAt, NUMERAL } from "./characters.js";

export const MOST_RUN_WORDS = 8;

// Kinds of gap. The gaps of a run are all of one kind.
export const APART = 0;
const HYPHEN = 1;
const APOSTROPHE = 2;
const DOT = 3;
const SLASH = 4;
/** Between the groups of a number's digits. */
const GROUP = 5;
/** A dot that is also a GROUP. */
const DOT_OR_GROUP = 6;
/** A HYPHEN after a soft one. */
const LINE_BREAK = 7;

const LINE_END = String.raw`[ \t]*\r?\n[ \t]*`;
const GAPS: [RegExp, number][] = [
  [new RegExp(`^[-‐‑](?:${LINE_END})?$`), HYPHEN],
  [new RegExp(`^${LINE_END}$`), LINE_BREAK],
  [new RegExp(`^[${APOSTROPHES}]$`), APOSTROPHE],
  [/^[/&]$/, SLASH],
  [/^[,_\u00a0\u2009\u202f\u066c]$/, GROUP],
];

/** Where a dot is the decimal point, and a space does not group digits either. */
const POINT_LANGUAGES = ["en", "none"];

export function kindOfGap(gap: string, language: string): number {
  if (gap === "." || gap === " ") {
    const groups = !POINT_LANGUAGES.includes(language);
    return gap === "." ? (groups ? DOT_OR_GROUP : DOT) : groups ? GROUP : APART;
  }
  return GAPS.find(([pattern]) => pattern.test(gap))?.[1] ?? APART;
}

// A word's shape is its length and these marks. The shape 0 joins nothing.
const LENGTH = 63;
const STARTS_WITH_DIGIT = 64;
const ENDS_WITH_DIGIT = 128;
const IS_NUMBER = 256;
const ENDS_WITH_SOFT_HYPHEN = 512;
const MAY_FOLLOW_ELISION = 1024;

/** A longer mix of letters and digits is a code, such as a part of a UUID. */
const MOST_MIXED_UNITS = 3;
const MOST_UNITS = 32;
/** Of what follows a dot: js, net, json. */
const MOST_SUFFIX_UNITS = 4;
/** Of a number with hyphens. 555-0199 is one number, and 2-5 is two. */
const LEAST_HYPHENATED_DIGITS = 7;
/** After an apostrophe. c'est is typed as cest, but nobody types l'homme as lhomme, and French is full of those. */
const LONG_AFTER_ELISION = /^[aeiouyhà-öù-üœ].../;
const SOFT_HYPHEN = "\u00ad";

export function shapeOfWord(word: string): number {
  const { length } = word;
  if (length > MOST_UNITS || !impliesSpace(word.charCodeAt(0))) return 0;
  let digits = 0;
  for (let at = 0; at < length; at++) digits += kindAt(word, at) === NUMERAL ? 1 : 0;
  if (digits > 0 && digits < length && length > MOST_MIXED_UNITS) return 0;
  return (
    length |
    (kindAt(word, 0) === NUMERAL ? STARTS_WITH_DIGIT : 0) |
    (kindAt(word, length - 1) === NUMERAL ? ENDS_WITH_DIGIT : 0) |
    (digits === length ? IS_NUMBER : 0) |
    (word.endsWith(SOFT_HYPHEN) ? ENDS_WITH_SOFT_HYPHEN : 0) |
    (LONG_AFTER_ELISION.test(word) ? MAY_FOLLOW_ELISION : 0)
  );
}

/** Words and the gap after each, as indexes into `shapes` and, plus one, into `kinds`. */
export interface ShapedText {
  words: ArrayLike<number>;
  gaps: ArrayLike<number>;
  shapes: Uint16Array;
  kinds: Uint8Array;
}

/** Visits the runs among the words [from, to) of one value. A hyphen also joins each pair within a longer run. */
export function forEachRun(
  text: ShapedText,
  from: number,
  to: number,
  visit: (start: number, end: number) => void,
): void {
  const { words, gaps, shapes, kinds } = text;
  const linkAfter = (at: number): number =>
    at + 1 < to ? linkOf(shapes[words[at]], kinds[gaps[at] + 1], shapes[words[at + 1]]) : APART;
  for (let start = from; start < to - 1; start++) {
    if (kinds[gaps[start] + 1] === APART) continue;
    const link = linkAfter(start);
    if (link === APART) continue;
    let last = start + 1;
    while (linkAfter(last) === link) last++;
    if (isOneWord(text, start, last + 1, link)) visit(start, last + 1);
    if (link === HYPHEN && last > start + 1) {
      for (let at = start; at < last; at++) if (!partsDigits(text, at)) visit(at, at + 2);
    }
    start = last - 1;
  }
}

function linkOf(left: number, gap: number, right: number): number {
  if (gap === APART || left === 0 || right === 0) return APART;
  if (gap === HYPHEN) return HYPHEN;
  if (gap === LINE_BREAK) return left & ENDS_WITH_SOFT_HYPHEN ? HYPHEN : APART;
  const length = right & LENGTH;
  if (right & STARTS_WITH_DIGIT) {
    const groups = gap === GROUP || gap === DOT_OR_GROUP || gap === APOSTROPHE;
    // India groups in twos, but for the last three digits.
    return groups && left & right & IS_NUMBER && (length === 3 || length === 2) ? GROUP : APART;
  }
  if (left & IS_NUMBER || gap === GROUP) return APART;
  if (gap === SLASH) return (left & LENGTH) <= 2 && length === 1 ? SLASH : APART;
  if (gap !== APOSTROPHE) return length <= MOST_SUFFIX_UNITS ? DOT : APART;
  return right & MAY_FOLLOW_ELISION ? APART : APOSTROPHE;
}

function isOneWord(text: ShapedText, start: number, end: number, link: number): boolean {
  if (end - start > MOST_RUN_WORDS) return false;
  const lengthAt = (at: number): number => text.shapes[text.words[at]] & LENGTH;
  if (link === GROUP) return lengthAt(start) <= 3 && lengthAt(end - 1) === 3;
  let units = lengthAt(end - 1);
  let hasNumber = false;
  for (let at = start; at < end - 1; at++) {
    units += lengthAt(at);
    hasNumber ||= partsDigits(text, at);
  }
  return !hasNumber || units >= LEAST_HYPHENATED_DIGITS;
}

/** Whether the gap after a word has a digit on either side. */
function partsDigits({ words, shapes }: ShapedText, at: number): boolean {
  return (shapes[words[at]] & ENDS_WITH_DIGIT) !== 0 && (shapes[words[at + 1]] & STARTS_WITH_DIGIT) !== 0;
}

/** The runs of a short text, as [start, end) of its words. `gaps` has the gap after each word. */
export function runsIn(words: string[], gaps: string[], language: string): [number, number][] {
  const numbers = words.map((_, at) => at);
  const shapes = new Uint16Array(words.map(shapeOfWord));
  const kinds = new Uint8Array(["", ...gaps].map((gap) => kindOfGap(gap, language)));
  const runs: [number, number][] = [];
  forEachRun({ words: numbers, gaps: numbers, shapes, kinds }, 0, words.length, (start, end) => {
    runs.push([start, end]);
  });
  return runs;
}
