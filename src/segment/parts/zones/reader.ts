import { damaged } from "../../../base/errors.js";
import type { BitReader } from "../../../coding/bits.js";
import type { ContextDecoder } from "../../../coding/context-codes.js";
import { Part, type PartPlace } from "../../format/part.js";
import type { PassageFilter } from "../postings/reader.js";
import { BLOCK_SYMBOLS, CONTEXTS, FIRST_SKIP, LENGTH, RUNS, SKIP, ZONES, zoneWidth } from "./format.js";

/** More words than this are in nearly every zone between them, so their zones are not read. */
const MOST_SYMBOLS = 128;

/** The zones of the word at hand, and those of all the words, each as two numbers with a bit for each zone. */
const masks = new Int32Array(4);
const OWN = 0;
const ALL = 2;

export class Zones {
  private readonly part?: Part;

  constructor(
    place: PartPlace,
    private readonly tierStarts: Int32Array,
    private readonly passages: number,
  ) {
    if (place.bounds[3] > place.bounds[2]) this.part = new Part(place, CONTEXTS);
  }

  /** Of the passages that `wanted` passes, those that lie in a zone of any of some ascending symbols. */
  narrow(symbols: number[], wanted?: PassageFilter): PassageFilter | undefined {
    const { part, passages } = this;
    if (!part || symbols[0] < this.tierStarts[1] || symbols.length > MOST_SYMBOLS) return wanted;
    this.read(part, symbols);
    const low = masks[ALL];
    const high = masks[ALL + 1];
    if ((low & high) === -1) return wanted;
    const width = zoneWidth(passages);
    return (from) => {
      for (let passage = from; passage < passages; ) {
        const start = Math.max(passage, width * nextZone(low, high, (passage / width) | 0));
        if (start >= passages) break;
        passage = wanted ? wanted(start) : start;
        if (passage === start) return start;
      }
      return passages;
    };
  }

  private read(part: Part, symbols: number[]): void {
    const firstMiddling = this.tierStarts[1];
    const firstRare = this.tierStarts[2];
    const { codes } = part;
    masks[ALL] = masks[ALL + 1] = 0;
    for (let at = 0; at < symbols.length; ) {
      const block = ((symbols[at] - firstMiddling) / BLOCK_SYMBOLS) | 0;
      const reader = part.peekBlock(block);
      masks[OWN] = masks[OWN + 1] = 0;
      const end = firstMiddling + (block + 1) * BLOCK_SYMBOLS;
      for (let symbol = end - BLOCK_SYMBOLS; at < symbols.length && symbols[at] < end; symbol++) {
        readZones(codes, reader, symbol < firstRare ? 0 : 1);
        if (symbol < symbols[at]) continue;
        masks[ALL] |= masks[OWN];
        masks[ALL + 1] |= masks[OWN + 1];
        at++;
      }
    }
  }
}

function readZones(codes: ContextDecoder, reader: BitReader, kind: number): void {
  const runs = codes.getNumber(RUNS + kind, reader);
  if (runs > 0) masks[OWN] = masks[OWN + 1] = 0;
  for (let run = 0, end = 0; run < runs; run++) {
    const start = end + codes.getNumber((run > 0 ? SKIP : FIRST_SKIP) + kind, reader);
    end = start + codes.getNumber(LENGTH + kind, reader) + 1;
    if (end > ZONES) throw damaged("a zone lies outside its segment");
    masks[OWN] |= bitsFrom(start) ^ bitsFrom(end);
    masks[OWN + 1] |= bitsFrom(start - 32) ^ bitsFrom(end - 32);
  }
}

/** The bits of an int32 from this one up. */
function bitsFrom(bit: number): number {
  return bit < 32 ? -1 << Math.max(0, bit) : 0;
}

/** The first zone from `from` on whose bit is set, or ZONES. */
function nextZone(low: number, high: number, from: number): number {
  const lower = low & bitsFrom(from);
  const bits = lower || high & bitsFrom(from - 32);
  return bits === 0 ? ZONES : (lower ? 31 : 63) - Math.clz32(bits & -bits);
}
