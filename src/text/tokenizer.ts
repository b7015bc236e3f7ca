// Finds the words of a text. Whatever lies between two words is a separator, so nothing is lost.
import { borrowUnits } from "./units.js";

/** A longer run of letters is cut into several words, which bounds the work on any one of them. */
export const MAX_WORD_UNITS = 255;

const UNKNOWN = 0;
const LETTER = 1;
/** Continues a word, but starts none. */
const MARK = 2;
/** A word by itself: a character of a script without spaces, or an emoji. */
const SINGLE = 3;
const OTHER = 4;

// Soft hyphens, joiners and the half-width voicing signs behave as marks do.
const MARKS = /\p{M}|\u00ad|\u200c|\u200d|\u2060|\uff9e|\uff9f/u;
const LETTERS = /[\p{L}\p{N}]/u;
const UNSPACED = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const EMOJI = /[\p{Extended_Pictographic}\p{Emoji_Modifier}\p{Regional_Indicator}]/u;
/** The pictographs below the arrows, such as © and ‼, are used as punctuation. */
const FIRST_EMOJI = 0x2190;

const kinds = new Uint8Array(0x110000);

function classify(codePoint: number): number {
  const character = String.fromCodePoint(codePoint);
  // Plain ASCII is kept from the Unicode expressions, which take milliseconds to compile.
  if (codePoint < 0x80) return /[a-z0-9]/i.test(character) ? LETTER : OTHER;
  if (MARKS.test(character)) return MARK;
  if (LETTERS.test(character)) return UNSPACED.test(character) ? SINGLE : LETTER;
  return codePoint >= FIRST_EMOJI && EMOJI.test(character) ? SINGLE : OTHER;
}

function kindOf(codePoint: number): number {
  if (kinds[codePoint] === UNKNOWN) kinds[codePoint] = classify(codePoint);
  return kinds[codePoint];
}

function codePointAt(units: Uint16Array, at: number, end: number): number {
  const unit = units[at];
  if ((unit & 0xfc00) !== 0xd800 || at + 1 === end || (units[at + 1] & 0xfc00) !== 0xdc00) return unit;
  return 0x10000 + ((unit & 0x3ff) << 10) + (units[at + 1] & 0x3ff);
}

/** Where the first word at or after `from` starts, or `end`. */
export function findWordStart(units: Uint16Array, from: number, end: number): number {
  let at = from;
  while (at < end) {
    const unit = units[at];
    if (unit < 0x80) {
      if (kindOf(unit) === LETTER) break;
      at++;
    } else {
      const codePoint = codePointAt(units, at, end);
      const kind = kindOf(codePoint);
      if (kind === LETTER || kind === SINGLE) break;
      at += codePoint > 0xffff ? 2 : 1;
    }
  }
  return at;
}

/** Where the word that starts at `start` ends. */
export function findWordEnd(units: Uint16Array, start: number, end: number): number {
  const limit = Math.min(end, start + MAX_WORD_UNITS);
  let at = start;
  while (at < limit && units[at] < 0x80 && kindOf(units[at]) === LETTER) at++;
  if (at < limit && units[at] >= 0x80) return findWideWordEnd(units, start, at, limit, end);
  return at === start + 1 && at < end ? at + languageSuffix(units, start, end) : at;
}

function findWideWordEnd(units: Uint16Array, start: number, from: number, limit: number, end: number): number {
  const single = kindOf(codePointAt(units, start, end)) === SINGLE;
  let at = from;
  while (at < limit) {
    const codePoint = codePointAt(units, at, end);
    const kind = kindOf(codePoint);
    const next = at + (codePoint > 0xffff ? 2 : 1);
    if (next > limit || (at > start && kind !== MARK && (single || kind !== LETTER))) break;
    at = next;
  }
  return at;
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
  let start = findWordStart(units, 0, text.length);
  while (start < text.length) {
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
 * Whether a space is implied between a word that starts with this unit and the next word. If not, nothing is.
 * Decoding relies on this, so the ranges (Thai and Lao; CJK) are fixed here and owe nothing to Unicode's tables.
 */
export function impliesSpace(firstUnit: number): boolean {
  return firstUnit < 0x0e00 || (firstUnit >= 0x0f00 && firstUnit < 0x2e80) || firstUnit >= 0xa000;
}
