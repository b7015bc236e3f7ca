// Words and gaps as numbers that say what they may join, since the writer looks at every gap of a segment's text.
import { poolSize, type StringPool, stringAt } from "../../../text/string-pool.js";
import { impliesSpace } from "../../../text/tokenizer.js";
import { APOSTROPHES } from "../../../text/unicode/characters.js";
import { unitsToString } from "../../../text/units.js";
import { CAPITAL, kindOfUnit, NUMERAL } from "./characters.js";

// Kinds of gap.
export const APART = 0;
export const HYPHEN = 1;
export const HYPHEN_AT_LINE_END = 2;
/** It joins only after a soft hyphen. */
export const LINE_BREAK = 3;
export const APOSTROPHE = 4;
export const DOT = 5;
export const SLASH = 6;
/** Between the groups of a number's digits. */
export const GROUP = 7;
export const DOT_OR_GROUP = 8;

const SPACE = 0x20;
const LINE_END = String.raw`[ \t]*\r?\n[ \t]*`;
const GAPS: [RegExp, number][] = [
  [/^[-‐‑]$/, HYPHEN],
  [new RegExp(`^[-‐‑]${LINE_END}$`), HYPHEN_AT_LINE_END],
  [new RegExp(`^${LINE_END}$`), LINE_BREAK],
  // A backtick is far more often a mark of code or of stress.
  [new RegExp(`^[${APOSTROPHES.replace("`", "")}]$`), APOSTROPHE],
  [/^[/&]$/, SLASH],
  [/^[,_\u00a0\u2009\u202f\u066c]$/, GROUP],
];

/** Where a dot is the decimal point, and a space does not group digits either. */
const POINT_LANGUAGES = ["en", "none"];

export function kindOfGap(gap: string, language: string): number {
  if (gap.length > 1 && !gap.includes("\n")) return APART;
  if (gap === "." || gap === " ") {
    const groups = !POINT_LANGUAGES.includes(language);
    return gap === "." ? (groups ? DOT_OR_GROUP : DOT) : groups ? GROUP : APART;
  }
  return GAPS.find(([pattern]) => pattern.test(gap))?.[1] ?? APART;
}

/** By separator + 1, with the implied space first. */
export function kindsOfGaps(separators: StringPool, language: string): Uint8Array {
  const { units, starts } = separators;
  const kinds = new Uint8Array(starts.length);
  for (let at = 0; at < starts.length - 1; at++) {
    // Only a line's end joins words with more than one unit, and most separators are ruled out without a string.
    let blank = starts[at] + 1;
    while (blank < starts[at + 1] && units[blank] <= SPACE) blank++;
    if (blank >= starts[at + 1]) kinds[at + 1] = kindOfGap(stringAt(separators, at), language);
  }
  return kinds.fill(kindOfGap(" ", language), 0, 1);
}

// A word's shape is its length and these marks. The shape 0 joins nothing.
export const LENGTH = 63;
export const STARTS_WITH_DIGIT = 1 << 6;
export const ENDS_WITH_DIGIT = 1 << 7;
export const IS_NUMBER = 1 << 8;
export const IS_CAPITALISED = 1 << 9;
export const ENDS_WITH_SOFT_HYPHEN = 1 << 10;
/** c'est is typed as cest, but nobody types l'homme as lhomme, and French is full of those. */
export const MAY_FOLLOW_ELISION = 1 << 11;
/** What follows the dot in a name that may be written in small letters, such as node.js. */
export const ENDS_NAME = 1 << 12;
/** These two make contractions that are other words when closed: she'll, we're and I'd. */
export const IS_PRONOUN = 1 << 13;
export const IS_SHORT_VERB = 1 << 14;

const MARKS_OF_WORDS = new Map([
  ...["js", "net", "io"].map((word) => [word, ENDS_NAME] as const),
  ...["i", "he", "she", "we"].map((word) => [word, IS_PRONOUN] as const),
  ...["ll", "d", "re"].map((word) => [word, IS_SHORT_VERB] as const),
]);
const MOST_MARKED_UNITS = 3;
/** A longer mix of letters and digits is a code, such as a part of a UUID. */
const MOST_MIXED_UNITS = 3;
const MOST_UNITS = 32;
const LEAST_UNITS_AFTER_ELISION = 4;
const ELIDING_LETTERS = new Set(Array.from("aeiouyhàáâãäåæèéêëìíîïòóôõöùúûüœ", (letter) => letter.charCodeAt(0)));
export const SOFT_HYPHEN = 0xad;

export function shapesOf(words: StringPool): Uint16Array {
  const { units, starts } = words;
  const shapes = new Uint16Array(poolSize(words));
  for (let word = 0; word < shapes.length; word++) shapes[word] = shapeOf(units, starts[word], starts[word + 1]);
  return shapes;
}

function shapeOf(units: Uint16Array, from: number, to: number): number {
  const length = to - from;
  if (length > MOST_UNITS || !impliesSpace(units[from])) return 0;
  let digits = 0;
  for (let at = from; at < to; at++) digits += kindOfUnit(units[at]) === NUMERAL ? 1 : 0;
  if (digits > 0 && digits < length && length > MOST_MIXED_UNITS) return 0;
  const isMarked = length <= MOST_MARKED_UNITS && digits === 0;
  return (
    length |
    (kindOfUnit(units[from]) === NUMERAL ? STARTS_WITH_DIGIT : 0) |
    (kindOfUnit(units[to - 1]) === NUMERAL ? ENDS_WITH_DIGIT : 0) |
    (digits === length ? IS_NUMBER : 0) |
    (kindOfUnit(units[from]) === CAPITAL ? IS_CAPITALISED : 0) |
    (units[to - 1] === SOFT_HYPHEN ? ENDS_WITH_SOFT_HYPHEN : 0) |
    (length >= LEAST_UNITS_AFTER_ELISION && ELIDING_LETTERS.has(units[from]) ? MAY_FOLLOW_ELISION : 0) |
    (isMarked ? (MARKS_OF_WORDS.get(unitsToString(units, from, to).toLowerCase()) ?? 0) : 0)
  );
}

/** Whether two words with an apostrophe between them would make another word without it. */
export function closesToOtherWord(left: string, right: string): boolean {
  const [leftMarks, rightMarks] = [left, right].map((word) => MARKS_OF_WORDS.get(word.toLowerCase()));
  return leftMarks === IS_PRONOUN && rightMarks === IS_SHORT_VERB;
}
