import { sortByInsertion } from "../../coding/arrays.js";
import type { PassageFilter, TierPostings } from "./reader.js";
import { TileScanner } from "./tile-scanner.js";

/** Up to this many spellings of one slice come out so nearly sorted that insertion is the fastest cure. */
const FEW_SYMBOLS = 24;

const scanner = new TileScanner();

/**
 * The packed postings of some ascending symbols, sorted by passage. A passage that has two of them appears twice.
 * Stripes that `wanted` rejects are skipped, but the result may still hold passages that are of no interest.
 */
export function readRows(tiers: TierPostings[], symbols: number[], wanted?: PassageFilter): Uint32Array {
  scanner.length = 0;
  let slices = 0;
  for (let from = 0, tier = 0; from < symbols.length; slices++) {
    while (symbols[from] >= tiers[tier].endSymbol) tier++;
    const sliceEnd = tiers[tier].sliceEnd(symbols[from]);
    let to = from + 1;
    while (to < symbols.length && symbols[to] < sliceEnd) to++;
    const start = scanner.length;
    tiers[tier].scanRows(scanner, symbols[from], symbols[to - 1], wanted);
    if (symbols[to - 1] - symbols[from] >= to - from) keepOnly(symbols.slice(from, to), start);
    from = to;
  }
  const postings = scanner.postings.slice(0, scanner.length);
  if (slices > 1 || symbols.length > FEW_SYMBOLS) postings.sort();
  else if (symbols.length > 1) sortByInsertion(postings, postings.length);
  return postings;
}

/** Drops what the scan found, from `start` on, of symbols that merely lie between the wanted ones. */
function keepOnly(wanted: number[], start: number): void {
  const isWanted = new Uint8Array(wanted[wanted.length - 1] - wanted[0] + 1);
  for (const symbol of wanted) isWanted[symbol - wanted[0]] = 1;
  const { postings, symbols, length } = scanner;
  let kept = start;
  for (let at = start; at < length; at++) {
    postings[kept] = postings[at];
    kept += isWanted[symbols[at] - wanted[0]];
  }
  scanner.length = kept;
}
