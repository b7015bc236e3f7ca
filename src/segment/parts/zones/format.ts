// Where in a segment each middling and rare word is. A word's postings are a tile in every stripe, but most such words
// keep to a few documents. So the passages are cut into zones, and a search reads only the tiles of a word's zones.
// Without it, a search takes 1.2 times as long on the Linux tree.
//
//   block   for each of BLOCK_SYMBOLS words: 0 if it has the zones of the word before, or else its number of runs of
//           neighbouring zones; for each run, the zones skipped before it, and its length - 1
//
// Decoding never needs this part, and a segment may lack it.

export const ZONES = 64;
export const BLOCK_SYMBOLS = 64;

/** Contexts for middling words. Add 1 for rare ones. */
export const RUNS = 0;
export const FIRST_SKIP = 2;
export const SKIP = 4;
export const LENGTH = 6;
export const CONTEXTS = 8;

/** Every zone but the last has this many passages. */
export function zoneWidth(passages: number): number {
  return Math.ceil(passages / ZONES) | 0;
}
