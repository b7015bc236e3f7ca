import { WORD_TIERS } from "../../format/layout.js";
import { type PartBytes, PartEncoder } from "../../format/part.js";
import { symbolOf } from "../postings/format.js";
import { BLOCK_SYMBOLS, CONTEXTS, FIRST_SKIP, LENGTH, RUNS, SKIP, ZONES, zoneWidth } from "./format.js";

/** Each passage starts in `words` with its symbols, packed with their counts. `sizes` has how many of each tier. */
export interface ZonedPassages {
  words: Int32Array;
  wordStarts: Int32Array;
  sizes: Uint8Array;
  tierStarts: number[];
}

export function writeZones(passages: ZonedPassages): PartBytes {
  const [, firstMiddling, firstRare, end] = passages.tierStarts;
  const masks = masksOf(passages);
  const out = new PartEncoder(CONTEXTS);
  for (let first = firstMiddling; first < end; first += BLOCK_SYMBOLS) {
    for (let symbol = first; symbol < Math.min(end, first + BLOCK_SYMBOLS); symbol++) {
      const at = 2 * symbol;
      const kind = symbol < firstRare ? 0 : 1;
      const repeats = symbol > first && masks[at] === masks[at - 2] && masks[at + 1] === masks[at - 1];
      if (repeats) out.putNumber(RUNS + kind, 0);
      else putRuns(out, kind, masks[at], masks[at + 1]);
    }
    out.endBlock();
  }
  return out.finish();
}

/** Two numbers for each symbol, with a bit for each zone. */
function masksOf({ words, wordStarts, sizes, tierStarts }: ZonedPassages): Int32Array {
  const masks = new Int32Array(2 * tierStarts[WORD_TIERS]);
  const passages = wordStarts.length - 1;
  const width = zoneWidth(passages);
  for (let passage = 0; passage < passages; passage++) {
    const zone = (passage / width) | 0;
    const from = wordStarts[passage] + sizes[WORD_TIERS * passage];
    const to = from + sizes[WORD_TIERS * passage + 1] + sizes[WORD_TIERS * passage + 2];
    for (let at = from; at < to; at++) masks[2 * symbolOf(words[at]) + (zone >> 5)] |= 1 << (zone & 31);
  }
  return masks;
}

/** Where each run starts and ends. */
const edges = new Int32Array(ZONES + 1);

function putRuns(out: PartEncoder, kind: number, low: number, high: number): void {
  let count = listEdges(low ^ (low << 1), 0, 0);
  count = listEdges(high ^ ((high << 1) | (low >>> 31)), 32, count);
  if (high < 0) edges[count++] = ZONES;
  out.putNumber(RUNS + kind, count >> 1);
  for (let at = 0; at < count; at += 2) {
    out.putNumber((at > 0 ? SKIP : FIRST_SKIP) + kind, edges[at] - (at > 0 ? edges[at - 1] : 0));
    out.putNumber(LENGTH + kind, edges[at + 1] - edges[at] - 1);
  }
}

/** Appends the zone of each bit of `changes` to the `listed` edges, and returns their new number. */
function listEdges(changes: number, firstZone: number, listed: number): number {
  let count = listed;
  for (let left = changes; left !== 0; left &= left - 1) edges[count++] = firstZone + 31 - Math.clz32(left & -left);
  return count;
}
