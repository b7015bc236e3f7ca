// What predicting a gap needs to know of a spelling, in one number: a shape and a width. Only fixed ranges of units
// are used, since decoding must not depend on Unicode's tables.
import { lowered } from "./format.js";

/** The shapes of words. Neighbours, such as 2 and 3, are alike enough to share some weights. */
export const NO_WORD = 0;
const NUMBER = 1;
const INITIAL = 2;
const UPPER_CASE = 3;
const CAPITALISED = 4;
const IDEOGRAPH = 5;
const SHORT = 6;
const PLAIN = 7;
export const SHAPES = 8;
/** The shape of a separator that holds a line feed. Any other has 0. */
export const BREAKS_LINE = 1;

const MAX_WIDTH = 255;
const TAB_WIDTH = 8;
const FIRST_IDEOGRAPH = 0x3400;

export interface TraitSource {
  traitsOf(symbol: number): number;
}

export function shapeOf(traits: number): number {
  return traits >> 8;
}

export function widthOf(traits: number): number {
  return traits & MAX_WIDTH;
}

export function wordTraits(units: Uint16Array, from: number, to: number): number {
  return (wordShape(units[from], units[to - 1], to - from) << 8) | Math.min(to - from, MAX_WIDTH);
}

function wordShape(first: number, last: number, length: number): number {
  if (isDigit(first)) return NUMBER;
  if (lowered(first) === first) return first >= FIRST_IDEOGRAPH ? IDEOGRAPH : length < 3 ? SHORT : PLAIN;
  return length === 1 ? INITIAL : isDigit(last) || lowered(last) !== last ? UPPER_CASE : CAPITALISED;
}

function isDigit(unit: number): boolean {
  return unit >= 0x30 && unit <= 0x39;
}

/** A separator's width is that of its last line. */
export function separatorTraits(units: Uint16Array, from: number, to: number): number {
  let width = 0;
  let at = to - 1;
  for (; at >= from && units[at] !== 0x0a; at--) width += units[at] === 0x09 ? TAB_WIDTH : 1;
  return (at >= from ? BREAKS_LINE << 8 : 0) | Math.min(width, MAX_WIDTH);
}

/** The traits of all of a segment's symbols. */
export class TraitTable implements TraitSource {
  constructor(readonly traits: Uint16Array) {}

  traitsOf(symbol: number): number {
    return this.traits[symbol];
  }
}
