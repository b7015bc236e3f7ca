// Finds the words of a text. Whatever lies between two words is a separator, so nothing is lost.
import * as unicode from "./unicode/characters.js";
import { borrowUnits } from "./units.js";

/** A longer run of letters is cut into several words, which bounds the work on any one of them. */
const MAX_WORD_UNITS = 255;

// Kinds of character.
const OTHER = 0;
const LETTER = 1;
/** Continues a word, but starts none. */
const MARK = 2;
/** A word by itself: a character of a script without spaces, or an emoji. */
const SINGLE = 3;
/** The ² or ³ of a unit or a formula, as in km². After other words it marks a footnote, and is a separator. */
const EXPONENT = 4;
const UNKNOWN = 5;

/** Soft hyphens, joiners and the half-width voicing signs. */
const LIKE_MARKS = "\u00ad\u200c\u200d\u2060\uff9e\uff9f";
/** Unicode counts these as letters and numbers: two apostrophes, and the marks of footnotes. */
const LIKE_PUNCTUATION = "ʻʼ⁰¹⁴⁵⁶⁷⁸⁹";
/** The pictographs below the arrows, such as © and ‼, are used as punctuation. */
const FIRST_EMOJI = 0x2190;

/** By code point. ASCII is filled in here, and the rest as it comes up, so that English needs no tables. */
const kinds = new Uint8Array(0x30000).fill(UNKNOWN, 0x80);
kinds.fill(LETTER, 0x30, 0x3a).fill(LETTER, 0x41, 0x5b).fill(LETTER, 0x61, 0x7b).fill(EXPONENT, 0xb2, 0xb4);

function classify(codePoint: number): number {
  const character = String.fromCodePoint(codePoint);
  if (LIKE_PUNCTUATION.includes(character)) return OTHER;
  if (LIKE_MARKS.includes(character) || unicode.MARK.has(codePoint)) return MARK;
  if (unicode.LETTER.has(codePoint) || unicode.NUMBER.has(codePoint)) {
    return unicode.UNSPACED.has(codePoint) && !unicode.DIGIT.has(codePoint) ? SINGLE : LETTER;
  }
  return codePoint >= FIRST_EMOJI && unicode.PICTOGRAPH.has(codePoint) ? SINGLE : OTHER;
}

function kindOf(codePoint: number): number {
  if (codePoint >= kinds.length) return classify(codePoint);
  if (kinds[codePoint] === UNKNOWN) kinds[codePoint] = classify(codePoint);
  return kinds[codePoint];
}

function codePointAt(units: Uint16Array, at: number, end: number): number {
  const unit = units[at];
  if ((unit & 0xfc00) !== 0xd800 || at + 1 === end || (units[at + 1] & 0xfc00) !== 0xdc00) return unit;
  return 0x10000 + ((unit & 0x3ff) << 10) + (units[at + 1] & 0x3ff);
}

/** Where the first word from `from` on starts, or else `end`. */
export function findWordStart(units: Uint16Array, from: number, end: number): number {
  let at = from;
  while (at < end) {
    const codePoint = codePointAt(units, at, end);
    const kind = kindOf(codePoint);
    if (kind === LETTER || kind === SINGLE) break;
    at += codePoint > 0xffff ? 2 : 1;
  }
  return at;
}

export function findWordEnd(units: Uint16Array, start: number, end: number): number {
  const limit = Math.min(end, start + MAX_WORD_UNITS);
  const single = kindOf(codePointAt(units, start, end)) === SINGLE;
  let at = start;
  while (at < limit) {
    const codePoint = codePointAt(units, at, end);
    const kind = kindOf(codePoint);
    const next = at + (codePoint > 0xffff ? 2 : 1);
    const joins = kind === LETTER || (kind === EXPONENT && takesExponent(units, start, at));
    if (next > limit || (at > start && kind !== MARK && (single || !joins))) break;
    at = next;
  }
  return at === start + 1 && at < end ? at + languageSuffix(units, start, end) : at;
}

/** One letter does, and two do unless they are an acronym: x², km², but not EU². */
function takesExponent(units: Uint16Array, start: number, end: number): boolean {
  return end - start === 1 ? unicode.LETTER.has(units[start]) : end - start === 2 && unicode.LOWER.has(units[end - 1]);
}

const PLUS = 0x2b;
const SHARP = 0x23;

/** The length of the "++" or "#" that makes one letter a name such as C++ or F#, or 0. */
function languageSuffix(units: Uint16Array, letter: number, end: number): number {
  const sign = units[letter + 1];
  const length = sign === SHARP ? 1 : sign === PLUS && letter + 2 < end && units[letter + 2] === PLUS ? 2 : 0;
  if (length === 0 || !isAsciiLetter(units[letter])) return 0;
  const after = letter + 1 + length;
  return after < end && isAsciiLetter(units[after]) ? 0 : length;
}

function isAsciiLetter(unit: number): boolean {
  return (unit | 0x20) >= 0x61 && (unit | 0x20) <= 0x7a;
}

/** The [start, end) of each word of a short text, such as a query. */
export function wordSpans(text: string): [number, number][] {
  const units = borrowUnits(text);
  const spans: [number, number][] = [];
  for (let start = findWordStart(units, 0, text.length); start < text.length; ) {
    const end = findWordEnd(units, start, text.length);
    spans.push([start, end]);
    start = findWordStart(units, end, text.length);
  }
  return spans;
}

export function splitWords(text: string): string[] {
  return wordSpans(text).map(([start, end]) => text.slice(start, end));
}

/**
 * Stands for a gap that needs no separator: nothing at either end of a text, and between two words whatever
 * `impliesSpace` says of the first. Any other gap is a separator, even an empty one.
 */
export const IMPLIED = -1;

/**
 * Whether a space is implied between a word that starts with this unit and the next word. If not, nothing is.
 * Decoding relies on this, so the ranges (Thai and Lao; CJK) are fixed here and owe nothing to Unicode's tables.
 */
export function impliesSpace(firstUnit: number): boolean {
  return firstUnit < 0x0e00 || (firstUnit >= 0x0f00 && firstUnit < 0x2e80) || firstUnit >= 0xa000;
}
