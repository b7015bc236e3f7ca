// A tier's postings are a matrix of counts, symbols by passages, that is read both ways: search wants a symbol's row,
// and decoding wants all that one passage has. So it is cut both ways into tiles: passages into stripes, and symbols
// into slices. A row takes one tile of each stripe, and a passage takes one tile of each slice.
//
//                stripe 0   stripe 1 | stripe 2   stripe 3      blocks are stored group by group,
//     slice 0  [  tile       tile  ] | [ tile       tile  ]     and within a group slice by slice
//     slice 1  [  tile       tile  ] | [ tile       tile  ]
//                     group 0        |       group 1
//
//   block     its tiles; padding; each tile's length in `width` bits; padding; a byte that holds `width`
//   tile      for each symbol that occurs in it: the pair (symbols skipped, postings), then its postings
//   posting   the pair (passages skipped, count)
//   pair      a Huffman symbol of the gap's class and min(amount, 8); the gap's remaining bits; amount - 8, if 8 or more
//
// Postings look forward as the text does: the code for each is chosen by the postings left against the passages left.

/** A posting as it is held in memory, and so a number that sorts by passage. A passage's list holds a symbol in its place. */
export function packPosting(passage: number, count: number): number {
  return (passage << 8) | count;
}

export function passageOf(posting: number): number {
  return posting >>> 8;
}

/** For a posting that is listed by passage. */
export function symbolOf(posting: number): number {
  return posting >>> 8;
}

export function countOf(posting: number): number {
  return posting & 255;
}

export const LARGE_AMOUNT = 8;

/** Gaps below 4 are their own class; above that there is a class for each half of a binary order. */
export function gapExtraBits(gap: number): number {
  return 30 - Math.clz32(gap | 2);
}

const SPARSENESS_CLASSES = 16;
const STATES = 9;
export const DENSITY_CLASSES = 32;

/** Then come the heads' contexts, by the slice's density; then those of large amounts. */
export const HEAD = SPARSENESS_CLASSES * STATES;
export const MANY_POSTINGS = HEAD + 2 * DENSITY_CLASSES;
export const LARGE_COUNT = MANY_POSTINGS + DENSITY_CLASSES;
export const CONTEXTS = LARGE_COUNT + 1;

/** `state` is 0 for a symbol's first posting in the tile, and otherwise `stateAfter` the previous one. */
export function postingContext(state: number, passagesLeft: number, postingsLeft: number): number {
  // Binary orders stand in for the ratio, because a division would be the slowest step of decoding.
  const sparseness = Math.clz32(postingsLeft) - Math.clz32(passagesLeft);
  return state * SPARSENESS_CLASSES + Math.min(sparseness, SPARSENESS_CLASSES - 1);
}

/** Words come in bursts: a short gap or a high count makes another likely. */
export function stateAfter(gap: number, count: number): number {
  return 1 + 2 * Math.min(32 - Math.clz32(count - 1), 3) + ((gap - 2) >>> 31);
}

/** Symbols come in clusters too, so a head's code also depends on whether the previous head skipped few. */
export function headContext(density: number, previousGap: number): number {
  return HEAD + 2 * density + ((previousGap - 3) >>> 31);
}
