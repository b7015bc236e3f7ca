import { shortLivedUint32s } from "../../coding/slab.js";
import type { PassageFilter, TierPostings } from "./reader.js";

/** Up to this many rows are merged one by one, the shortest first. More are quicker to sort. */
const FEW_ROWS = 24;

/** The packed postings of each of some ascending symbols. Those in stripes that `wanted` rejects may be left out. */
export function readRows(tiers: TierPostings[], symbols: number[], wanted?: PassageFilter): Uint32Array[] {
  const rows: Uint32Array[] = [];
  for (let from = 0, to = 0, tier = 0; from < symbols.length; from = to) {
    while (symbols[from] >= tiers[tier].endSymbol) tier++;
    const sliceEnd = tiers[tier].sliceEnd(symbols[from]);
    while (to < symbols.length && symbols[to] < sliceEnd) to++;
    for (const row of tiers[tier].rowsOf(symbols.slice(from, to), wanted)) rows.push(row);
  }
  return rows;
}

/** One list, sorted by passage, which must not be changed. A passage that is in two of the rows appears twice. */
export function mergeRows(rows: Uint32Array[]): Uint32Array {
  if (rows.length === 1) return rows[0];
  const merged = shortLivedUint32s(rows.reduce((sum, row) => sum + row.length, 0));
  let length = 0;
  for (const row of rows.toSorted((a, b) => a.length - b.length)) {
    if (rows.length <= FEW_ROWS) mergeInto(merged, length, row);
    else merged.set(row, length);
    length += row.length;
  }
  return rows.length <= FEW_ROWS ? merged : merged.sort();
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
    low += (((row[low + (size >> 1)] >>> 8) - passage) >> 31) & ((size + 1) >> 1);
  }
  return low;
}
