import { damaged } from "../../errors.js";
import { Part, type PartPlace } from "../part.js";
import type { PassageFilter } from "../postings/reader.js";
import { BLOCK_SYMBOLS, CONTEXTS, FIRST_SKIP, LENGTH, RUNS, SKIP, ZONES, zoneWidth } from "./format.js";

/** So many words together are nearly everywhere. */
const MOST_SYMBOLS = 2 * BLOCK_SYMBOLS;

/** Where each run of the word at hand starts and ends. */
const edges = new Int32Array(2 * ZONES);

export class Zones {
  private readonly part?: Part;

  constructor(
    place: PartPlace,
    private readonly tierStarts: Int32Array,
    private readonly passages: number,
  ) {
    if (place.bounds[3] > place.bounds[2]) this.part = new Part(place, CONTEXTS);
  }

  /** Of the passages that `wanted` passes, those that lie in a zone of any symbol in [low, high]. */
  narrow(low: number, high: number, wanted?: PassageFilter): PassageFilter | undefined {
    const { part, passages } = this;
    if (!part || low < this.tierStarts[1] || high - low >= MOST_SYMBOLS) return wanted;
    const isUsed = this.read(part, low, high);
    const width = zoneWidth(passages);
    return (from) => {
      for (let passage = from; passage < passages; ) {
        const own = (passage / width) | 0;
        let zone = own;
        while (zone < ZONES && isUsed[zone] === 0) zone++;
        const start = zone === own ? passage : zone * width;
        if (start >= passages) break;
        passage = wanted ? wanted(start) : start;
        if (passage === start) return start;
      }
      return passages;
    };
  }

  private read(part: Part, low: number, high: number): Uint8Array {
    const [, firstMiddling, firstRare] = this.tierStarts;
    const { codes } = part;
    const isUsed = new Uint8Array(ZONES);
    for (let block = ((low - firstMiddling) / BLOCK_SYMBOLS) | 0; ; block++) {
      const first = firstMiddling + block * BLOCK_SYMBOLS;
      if (first > high) return isUsed;
      const reader = part.peekBlock(block);
      for (let symbol = first, count = 0; symbol <= high && symbol < first + BLOCK_SYMBOLS; symbol++) {
        const kind = symbol < firstRare ? 0 : 1;
        const runs = codes.getNumber(RUNS + kind, reader);
        if (runs > 0) count = 0;
        for (let end = 0; count < 2 * runs; ) {
          edges[count] = end + codes.getNumber((count > 0 ? SKIP : FIRST_SKIP) + kind, reader);
          end = edges[count++] + codes.getNumber(LENGTH + kind, reader) + 1;
          if (!(end > 0 && end <= ZONES)) throw damaged("a zone lies outside its segment");
          edges[count++] = end;
        }
        if (symbol >= low) for (let at = 0; at < count; at += 2) isUsed.fill(1, edges[at], edges[at + 1]);
      }
    }
  }
}
