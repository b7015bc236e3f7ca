import { rangeOf } from "../../coding/arrays.js";
import { startsOf } from "../../coding/varints.js";
import { damaged } from "../../errors.js";
import type { Slots } from "../cache.js";
import { Part, type PartPlace } from "../part.js";
import { CONTEXTS, DENSITY_CLASSES, packPosting } from "./format.js";
import { readTileBounds, TileScanner } from "./tile-scanner.js";

const MAX_GROUP_STRIPES = 64;

interface Directory {
  width: number;
  stripes: number;
  groupStripes: number;
  /** Counted from the tier's first symbol. */
  sliceStarts: Int32Array;
  densities: Uint8Array;
}

/** Says whether any passage in [from, to) is of interest. */
export type PassageFilter = (from: number, to: number) => boolean;

/** One passage's symbols in ascending order, with their counts. */
export interface PassageCounts {
  symbols: Int32Array;
  counts: Uint32Array;
  size: number;
}

const tileBounds = new Int32Array(MAX_GROUP_STRIPES + 1);
const columnScanner = new TileScanner();

/** The postings of one tier. */
export class TierPostings {
  private readonly part: Part<Directory>;
  /** A stripe turned passage by passage: where each passage's entries start, then the entries (symbol, count). */
  private readonly columns: Slots<Uint32Array>;

  constructor(
    place: PartPlace,
    readonly firstSymbol: number,
    readonly endSymbol: number,
    private readonly passages: number,
  ) {
    this.part = new Part<Directory>(place, CONTEXTS, 3, ([[width, groupStripes], sizes, densities], blocks) => {
      const stripes = Math.ceil(passages / width);
      const sliceStarts = startsOf(sizes);
      const consistent =
        width <= passages &&
        groupStripes <= MAX_GROUP_STRIPES &&
        blocks === Math.ceil(stripes / groupStripes) * sizes.length &&
        sliceStarts[densities.length] === endSymbol - firstSymbol &&
        densities.every((density) => density < DENSITY_CLASSES);
      if (!consistent) throw damaged("the postings' directory contradicts the header");
      return {
        width: width | 0,
        stripes,
        groupStripes: groupStripes | 0,
        sliceStarts,
        densities: Uint8Array.from(densities),
      };
    });
    this.columns = place.cache.slots(
      (stripe) => this.readColumns(stripe),
      (columns) => columns.byteLength,
    );
  }

  /** The symbol after the last one of the slice that holds `symbol`. */
  sliceEnd(symbol: number): number {
    const { sliceStarts } = this.part.directory;
    return this.firstSymbol + sliceStarts[rangeOf(sliceStarts, symbol - this.firstSymbol) + 1];
  }

  /** Adds the postings of the symbols in [low, high], which share a slice, to the scanner, stripe by stripe. */
  scanRows(scanner: TileScanner, low: number, high: number, wanted?: PassageFilter): void {
    const { width, stripes, groupStripes, sliceStarts } = this.part.directory;
    const { codes } = this.part;
    const slice = rangeOf(sliceStarts, low - this.firstSymbol);
    let openGroup = -1;
    for (let stripe = 0; stripe < stripes; stripe++) {
      scanner.firstPassage = stripe * width;
      scanner.endPassage = Math.min((stripe + 1) * width, this.passages);
      if (wanted && !wanted(scanner.firstPassage, scanner.endPassage)) continue;
      const group = (stripe / groupStripes) | 0;
      if (group !== openGroup) this.openBlock(scanner, group, slice);
      openGroup = group;
      const tile = stripe - group * groupStripes;
      scanner.scan(codes, tileBounds[tile], tileBounds[tile + 1], low, high);
    }
  }

  /** Appends this tier's share of a passage's symbols and counts. */
  addCounts(passage: number, into: PassageCounts): void {
    const { width } = this.part.directory;
    const stripe = (passage / width) | 0;
    const columns = this.columns.get(stripe);
    const { symbols, counts } = into;
    const from = columns[passage - stripe * width];
    const to = columns[passage - stripe * width + 1];
    let { size } = into;
    if (size + to - from > symbols.length) throw damaged("a passage has too many symbols");
    for (let at = from; at < to; at++) {
      symbols[size] = this.firstSymbol + (columns[at] >>> 8);
      counts[size++] = columns[at] & 255;
    }
    into.size = size;
  }

  private openBlock(scanner: TileScanner, group: number, slice: number): void {
    const { stripes, groupStripes, sliceStarts, densities } = this.part.directory;
    scanner.block = this.part.bits(group * densities.length + slice);
    scanner.firstSymbol = this.firstSymbol + sliceStarts[slice];
    scanner.density = densities[slice];
    readTileBounds(scanner.block, Math.min(groupStripes, stripes - group * groupStripes), tileBounds);
  }

  private readColumns(stripe: number): Uint32Array {
    const { width, groupStripes, sliceStarts, densities } = this.part.directory;
    const { codes } = this.part;
    const scanner = columnScanner;
    const tile = stripe % groupStripes;
    scanner.length = 0;
    scanner.firstPassage = 0;
    scanner.endPassage = Math.min(width, this.passages - stripe * width);
    for (let slice = 0; slice < densities.length; slice++) {
      this.openBlock(scanner, (stripe / groupStripes) | 0, slice);
      const last = scanner.scan(codes, tileBounds[tile], tileBounds[tile + 1], 0, this.endSymbol);
      if (last >= this.firstSymbol + sliceStarts[slice + 1]) throw damaged("a symbol lies outside its slice");
    }
    return transpose(scanner, this.firstSymbol);
  }
}

/** A counting sort by passage. */
function transpose({ postings, symbols, length, endPassage }: TileScanner, firstSymbol: number): Uint32Array {
  const columns = new Uint32Array(endPassage + 1 + length);
  for (let at = 0; at < length; at++) columns[postings[at] >>> 8]++;
  for (let passage = 0, end = endPassage + 1; passage <= endPassage; passage++) {
    end += columns[passage];
    columns[passage] = end;
  }
  for (let at = length - 1; at >= 0; at--) {
    columns[--columns[postings[at] >>> 8]] = packPosting(symbols[at] - firstSymbol, postings[at] & 255);
  }
  return columns;
}
