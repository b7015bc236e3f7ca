// Words and gaps as numbers that say what they may join, since the writer looks at every gap of a segment's text.
import { impliesSpace } from "../../text/tokenizer.js";
import { APOSTROPHES } from "../../text/unicode/characters.js";
import { CAPITAL, kindAt, NUMERAL } from "./characters.js";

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
  if (gap === "." || gap === " ") {
    const groups = !POINT_LANGUAGES.includes(language);
    return gap === "." ? (groups ? DOT_OR_GROUP : DOT) : groups ? GROUP : APART;
  }
  return GAPS.find(([pattern]) => pattern.test(gap))?.[1] ?? APART;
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
    (kindAt(word, 0) === CAPITAL ? IS_CAPITALISED : 0) |
    (word.endsWith(SOFT_HYPHEN) ? ENDS_WITH_SOFT_HYPHEN : 0) |
    (LONG_AFTER_ELISION.test(word) ? MAY_FOLLOW_ELISION : 0) |
    (length <= MOST_MARKED_UNITS ? (MARKS_OF_WORDS.get(word.toLowerCase()) ?? 0) : 0)
  );
}

/** Whether two words with an apostrophe between them would make another word without it. */
export function closesToOtherWord(leftShape: number, rightShape: number): boolean {
  return (leftShape & IS_PRONOUN) !== 0 && (rightShape & IS_SHORT_VERB) !== 0;
}
