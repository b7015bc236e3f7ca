import { DIGIT, LOWER, UPPER } from "../../text/unicode/characters.js";

export const SMALL = 1;
export const CAPITAL = 2;
export const NUMERAL = 3;
const OTHER = 4;

/** By UTF-16 unit. ASCII is filled in here, and the rest as it comes up. */
const kinds = new Uint8Array(0x10000).fill(OTHER, 0, 0x80);
kinds.fill(NUMERAL, 0x30, 0x3a).fill(CAPITAL, 0x41, 0x5b).fill(SMALL, 0x61, 0x7b);

/** Past either end of the word, none of the kinds. */
export function kindAt(word: string, at: number): number {
  return at < 0 || at >= word.length ? OTHER : kindOfUnit(word.charCodeAt(at));
}

export function kindOfUnit(unit: number): number {
  if (kinds[unit] === 0)
    kinds[unit] = LOWER.has(unit) ? SMALL : UPPER.has(unit) ? CAPITAL : DIGIT.has(unit) ? NUMERAL : OTHER;
  return kinds[unit];
}
