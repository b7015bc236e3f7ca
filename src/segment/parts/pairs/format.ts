// Which words stand side by side, and roughly where. Postings have no positions, so a phrase is checked by decoding
// every passage that has its words. This part rules out most passages that have the words but not the phrase.
// Without it, a phrase takes 1.8 times as long on the Linux tree.
//
// The passages are cut into regions. Each region has a Bloom filter of its pairs of neighbouring words, and ends when
// that is half full. The filters are stored bit-sliced, so that one read asks them all.
//
//   directory   [rows of a filter, the least occurrences]; each region's number of passages
//   one block   for each row, its bit of every region's filter
//
// A pair of frequent words meets in more passages, so it sets more bits and is less often found wrongly. A pair with a
// rare word sets none. Decoding never needs this part, and a segment may lack it.
import { FNV_BASIS, fnvStep } from "../../../base/hash.js";

export const MAX_REGIONS = 24;
/** A region's filter also has the pairs that start this many words past its end: those of phrases that run on. */
export const OVERLAP_WORDS = 16;
const MAX_BITS = 4;
/** The rows of one pair lie this close together, and so nearly always in one chunk. */
const NEIGHBOURHOOD = 256;

export const EMPTY_KEY = FNV_BASIS;

/** A word's key is the FNV-1a of its units, which is made blind to the case of most letters. */
export function extendKey(key: number, unit: number): number {
  return fnvStep(key, unit | 0x20);
}

/** How many bits a pair sets, if its rarer key occurs this often: one more for every factor of 4 over `least`. */
export function bitsFor(occurrences: number, least: number): number {
  return Math.min(MAX_BITS, (33 - Math.clz32(occurrences / least)) >> 1);
}

function mix(value: number): number {
  const half = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const whole = Math.imul(half ^ (half >>> 13), 0xc2b2ae35);
  return whole ^ (whole >>> 16);
}

export function hashPair(firstKey: number, secondKey: number): number {
  return mix((Math.imul(firstKey, 0x9e3779b1) + secondKey) | 0);
}

/** The row of one of a pair's bits. `rows` is a power of two. */
export function rowOf(hash: number, bit: number, rows: number): number {
  return (hash ^ (Math.imul(bit, (hash >>> 23) | 1) & (NEIGHBOURHOOD - 1))) & (rows - 1);
}
