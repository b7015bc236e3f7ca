// Counting sorts of what a scan found. Each result is one array: where each key's entries start, where the last key's
// end, and then the entries.
import { shortLivedUint32s } from "../../../coding/slab.js";
import { countOf, packPosting, passageOf } from "./format.js";
import type { TileScanner } from "./tile-scanner.js";

/** Turns the counts of `keys` keys into the ends of their entries. */
function countsToEnds(sorted: Uint32Array, keys: number): void {
  for (let key = 0, end = keys + 1; key <= keys; key++) {
    end = (end + sorted[key]) | 0;
    sorted[key] = end;
  }
}

/** For each passage, its symbols (counted from `firstSymbol`) packed with their counts. */
export function sortByPassage(
  { postings, symbols, length, endPassage }: TileScanner,
  firstSymbol: number,
): Uint32Array {
  const sorted = new Uint32Array(endPassage + 1 + length);
  for (let at = 0; at < length; at++) sorted[passageOf(postings[at])]++;
  countsToEnds(sorted, endPassage);
  for (let at = length - 1; at >= 0; at--) {
    const posting = postings[at];
    const place = (sorted[passageOf(posting)] - 1) | 0;
    sorted[passageOf(posting)] = place;
    sorted[place] = packPosting(symbols[at] - firstSymbol, countOf(posting));
  }
  return sorted;
}

/** For each symbol in [low, high], its postings. Whoever keeps them must copy them. */
export function sortBySymbol({ postings, symbols, length }: TileScanner, low: number, high: number): Uint32Array {
  const sorted = shortLivedUint32s(high - low + 2 + length);
  for (let at = 0; at < length; at++) sorted[symbols[at] - low]++;
  countsToEnds(sorted, high - low + 1);
  for (let at = length - 1; at >= 0; at--) {
    const key = symbols[at] - low;
    const place = (sorted[key] - 1) | 0;
    sorted[key] = place;
    sorted[place] = postings[at];
  }
  return sorted;
}
