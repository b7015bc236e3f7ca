// What a query's word stands for in one segment.
import type { Field } from "../segment/field.js";
import type { Spelling } from "../segment/lexicon/block.js";
import type { PassageFilter } from "../segment/postings/reader.js";
import { readRows } from "../segment/postings/rows.js";
import type { LiveSegment } from "../segment/snapshot.js";
import type { Place } from "../segment/spellings/places.js";
import type { Budget } from "./budget.js";

export interface SegmentWord {
  /** Ascending. */
  symbols: number[];
  /** What the lexicon has for each symbol, unless the word is a prefix or fuzzy. */
  spellings?: Spelling[];
  /** Of all the symbols, if they have been read in full already. */
  postings?: Uint32Array;
  /** Where the text has the word split, or inside camelCase. */
  others?: { postings: Uint32Array; placesIn(field: Field, passage: number): Place[] };
}

/** A prefix may stand for many thousands, and the budget is checked between batches. */
const BATCH_SYMBOLS = 512;
/** What finding a row costs, however short it is. */
const ROW_STEPS = 16;

/** The postings of each symbol. Those in stripes that `wanted` rejects may be left out. */
export function rowsOf(live: LiveSegment, symbols: number[], budget: Budget, wanted?: PassageFilter): Uint32Array[] {
  const rows: Uint32Array[] = [];
  for (let from = 0; from < symbols.length; from += BATCH_SYMBOLS) {
    const batch = readRows(live.segment.tiers, symbols.slice(from, from + BATCH_SYMBOLS), wanted);
    for (let at = 0; at < batch.length; at++) {
      budget.spend(ROW_STEPS + batch[at].length);
      rows.push(batch[at]);
    }
  }
  return rows;
}

/** How many of the deleted documents, or of the live ones, have any of these postings. */
export function countOwners(live: LiveSegment, postings: Uint32Array, deleted: boolean): number {
  const { table } = live.segment.lengths;
  let owners = 0;
  for (let at = 0, previous = -1; at < postings.length; at++) {
    const owner = table.placeOf(postings[at] >>> 8) >> 1;
    if (owner !== previous && live.isDeleted(owner) === deleted) owners++;
    previous = owner;
  }
  return owners;
}
