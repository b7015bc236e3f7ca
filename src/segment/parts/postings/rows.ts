import type { Meter } from "../../../base/budget.js";
import { shortLivedUint32s } from "../../../coding/slab.js";
import { passageOf } from "./format.js";
import type { PassageFilter, TierPostings } from "./reader.js";

/** Up to this many rows are merged one by one. Sorting them instead makes a search for common words 1.3 times as slow. */
const FEW_ROWS = 24;

/** What finding a row costs, however short it is. */
const ROW_STEPS = 16;

/** The packed postings of each of some ascending symbols. Those in stripes that `wanted` rejects may be left out. */
export function readRows(
  tiers: TierPostings[],
  symbols: number[],
  wanted?: PassageFilter,
  meter?: Meter,
): Uint32Array[] {
  const rows: Uint32Array[] = [];
  for (let tier = 0, counted = 0; rows.length < symbols.length; ) {
    while (symbols[rows.length] >= tiers[tier].endSymbol) tier++;
    tiers[tier].addRows(symbols, rows, wanted);
    for (; counted < rows.length; counted++) meter?.spend(ROW_STEPS + rows[counted].length);
  }
  return rows;
}

/** Of all the rows together. */
export function countPostings(rows: Uint32Array[]): number {
  let postings = 0;
  for (let at = 0; at < rows.length; at++) postings += rows[at].length;
  return postings;
}

/** One list, sorted by passage, which must not be changed. A passage that is in two of the rows appears twice. */
export function mergeRows(rows: Uint32Array[]): Uint32Array {
  if (rows.length === 1) return rows[0];
  const merged = shortLivedUint32s(countPostings(rows));
  const isFew = rows.length <= FEW_ROWS;
  const sorted = isFew && rows.length > 2 ? rows.toSorted((a, b) => a.length - b.length) : rows;
  for (let at = 0, length = 0; at < sorted.length; length += sorted[at++].length) {
    if (isFew && length > 0) mergeInto(merged, length, sorted[at]);
    else merged.set(sorted[at], length);
  }
  return isFew ? merged : merged.sort();
}

/** From the back, so that it needs no other room. */
function mergeInto(merged: Uint32Array, length: number, row: Uint32Array): void {
  for (let own = length - 1, at = row.length - 1; at >= 0; at--) {
    const posting = row[at];
    for (; own >= 0 && merged[own] > posting; own--) merged[own + at + 1] = merged[own];
    merged[own + at + 1] = posting;
  }
}

/** Where the first posting of `passage` or a later one is. */
export function firstPostingFrom(row: Uint32Array, passage: number): number {
  let low = 0;
  for (let size = row.length; size > 0; size >>= 1) {
    // Without a branch, which would be mispredicted half of the time.
    low += ((passageOf(row[low + (size >> 1)]) - passage) >> 31) & ((size + 1) >> 1);
  }
  return low;
}
