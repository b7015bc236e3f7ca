import { DIGIT, LOWER, UPPER } from "../../../text/unicode/characters.js";

export const SMALL = 1;
export const CAPITAL = 2;
export const NUMERAL = 3;
const OTHER = 4;

/** By UTF-16 unit, filled in as they come up. */
const kinds = new Uint8Array(0x10000);

/** Past either end of the word, none of the kinds. */
export function kindAt(word: string, at: number): number {
  return at < 0 || at >= word.length ? OTHER : kindOfUnit(word.charCodeAt(at));
}

export function kindOfUnit(unit: number): number {
  return kinds[unit] || classify(unit);
}

/** ASCII needs no tables. */
function classify(unit: number): number {
  const has = (set: typeof LOWER, first: number, last: number): boolean =>
    unit < 0x80 ? unit >= first && unit <= last : set.has(unit);
  kinds[unit] = has(LOWER, 0x61, 0x7a)
    ? SMALL
    : has(UPPER, 0x41, 0x5a)
      ? CAPITAL
      : has(DIGIT, 0x30, 0x39)
        ? NUMERAL
        : OTHER;
  return kinds[unit];
}
