// The part `subwords` says where the text has a term without having it as a word: split (Wi-Fi for wifi) or inside
// camelCase. It is a small inverted file of its own, and decoding never needs it.
//
//   block 0   the ids of the known terms, which the lexicon has: each one's first symbol
//   block 1   the ids of the other terms: a hash of each one's key, which may repeat
//   ids       ascending, each as its distance from the one before
//   others    entries, in the order of those ids, first of block 0 and then of block 1
//   entry     twice its occurrences, plus 1 if it has symbols; the passage of each occurrence, as its distance from
//             the one before; if it has symbols, their number less 1, and each as its distance from the one before;
//             the documents that have any of these, less 1, unless it is one occurrence
//
// The directory adds the number of ids in blocks 0 and 1, and the number of entries in each of the others.
// A symbol is a frequent word in camelCase, all of whose postings count. A hash is short, so an entry that it leads
// to is believed only once its first passage has been decoded and has the term.
import { hashString } from "../../../base/hash.js";

export const KNOWN = 0;
export const HASHED = 1;
export const ID_BLOCKS = 2;

/**
 * One look-up in this many, of a term that is not there, decodes a passage in vain. A segment with many ids is likely to
 * be one of many segments, each of which takes that risk, so its hashes are longer.
 */
function hashesPerId(ids: number): number {
  return Math.max(32, ids >> 3);
}

/** FNV-1a over the key's UTF-16 units, in the range that suits this many hashed ids. */
export function hashOf(key: string, ids: number): number {
  return Math.floor(((hashString(key) >>> 0) / 2 ** 32) * Math.min(hashesPerId(ids) * ids, 2 ** 30));
}

/** By KNOWN or HASHED, as is SIZE. */
export const ID = 0;
export const SIZE = ID + 2;
export const SYMBOL_COUNT = SIZE + 2;
export const SYMBOL = SYMBOL_COUNT + 1;
export const FIRST_PASSAGE = SYMBOL + 1;
/** By whether the previous distance was short: occurrences come in bursts. */
const NEXT_PASSAGE = FIRST_PASSAGE + 1;
/** By the occurrences, up to 7, or 0 for an entry with symbols. */
const DOCUMENTS = NEXT_PASSAGE + 2;
export const CONTEXTS = DOCUMENTS + 8;

/** `size` is the entry's first number. An entry of one occurrence has no number of documents. */
export function documentsContext(size: number): number {
  return DOCUMENTS + (size & 1 ? 0 : Math.min(size >> 1, 7));
}

export const ONE_OCCURRENCE = 2;

export function contextAfter(distance: number): number {
  return NEXT_PASSAGE + (distance < 8 ? 1 : 0);
}
