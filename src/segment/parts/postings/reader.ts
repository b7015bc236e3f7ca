import { damaged, isDamage } from "../../../base/errors.js";
import type { Cache, Slots } from "../../../cache/cache.js";
import { lowerBound, rangeOf } from "../../../coding/arrays.js";
import { startsOf } from "../../../coding/varints.js";
import { MAX_GROUP_STRIPES } from "../../format/layout.js";
import { Part, type PartPlace } from "../../format/part.js";
import { CONTEXTS, countOf, DENSITY_CLASSES, symbolOf } from "./format.js";
import { readTileBounds, TileScanner } from "./tile-scanner.js";
import { sortByPassage, sortBySymbol } from "./transpose.js";

interface Directory {
  width: number;
  stripes: number;
  groupStripes: number;
  /** Counted from the tier's first symbol. */
  sliceStarts: Int32Array;
  densities: Uint8Array;
  /** By slice: 1 once a row of it has been read. */
  wasRead: Uint8Array;
}

/** Gives the first passage of interest from `from` on, or else the number of passages. */
export type PassageFilter = (from: number) => number;

/** Leaves out passages that are known to have none of some ascending symbols. */
type Narrowing = (symbols: number[], wanted?: PassageFilter) => PassageFilter | undefined;

/** One passage's symbols in ascending order, with their counts. */
export interface PassageCounts {
  symbols: Int32Array;
  counts: Uint32Array;
  size: number;
}

const tileBounds = new Int32Array(MAX_GROUP_STRIPES + 1);
const wantedTiles = new Int32Array(MAX_GROUP_STRIPES);
const scanner = new TileScanner();

/** The postings of one tier. */
export class TierPostings {
  private readonly cache: Cache;
  private readonly salvage: boolean;
  private readonly part: Part<Directory>;
  /** Decoded stripes and slices, laid out as transpose.ts says. */
  private readonly stripes: Slots<Uint32Array>;
  private readonly slices: Slots<Uint32Array>;

  constructor(
    place: PartPlace,
    readonly firstSymbol: number,
    readonly endSymbol: number,
    private readonly passages: number,
    private readonly narrow: Narrowing = (_symbols, wanted) => wanted,
  ) {
    this.cache = place.cache;
    this.salvage = place.salvage === true;
    this.part = new Part<Directory>(place, CONTEXTS, 3, ([[width, groupStripes], sizes, densities], blocks) => {
      const stripes = Math.ceil(passages / width) | 0;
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
        wasRead: new Uint8Array(densities.length),
      };
    });
    this.stripes = place.cache.slots(
      (stripe) => this.readStripe(stripe),
      (postings) => postings.byteLength,
    );
    this.slices = place.cache.slots<Uint32Array>(
      (slice) => {
        const { sliceStarts } = this.part.directory;
        return this.readRows(slice, firstSymbol + sliceStarts[slice], firstSymbol + sliceStarts[slice + 1] - 1).slice();
      },
      (rows) => rows.byteLength,
    );
  }

  /**
   * Appends to `rows` the postings of the next of some ascending symbols, and of those after it in the same slice. Those
   * in stripes that `wanted` rejects may be left out.
   */
  addRows(symbols: number[], rows: Uint32Array[], wanted?: PassageFilter): void {
    const { sliceStarts, wasRead } = this.part.directory;
    const from = rows.length;
    const slice = rangeOf(sliceStarts, symbols[from] - this.firstSymbol);
    const to = lowerBound(symbols, this.firstSymbol + sliceStarts[slice + 1], from + 1);
    // A slice that is wanted again is decoded whole and kept, which halves the time of a search.
    const isWhole = wasRead[slice] === 1 && !this.cache.isOutgrown;
    wasRead[slice] = 1;
    const low = isWhole ? this.firstSymbol + sliceStarts[slice] : symbols[from];
    const all = isWhole
      ? this.slices.get(slice)
      : this.readRows(slice, low, symbols[to - 1], this.narrow(symbols.slice(from, to), wanted));
    for (let at = from; at < to; at++) rows.push(all.subarray(all[symbols[at] - low], all[symbols[at] - low + 1]));
  }

  /** Appends this tier's share of a passage's symbols and counts. */
  addCounts(passage: number, into: PassageCounts): void {
    const { width } = this.part.directory;
    const stripe = (passage / width) | 0;
    const postings = this.stripes.get(stripe);
    const { symbols, counts } = into;
    const from = postings[passage - stripe * width];
    const to = postings[passage - stripe * width + 1];
    let { size } = into;
    if (size + to - from > symbols.length) throw damaged("a passage has too many symbols");
    for (let at = from; at < to; at++) {
      symbols[size] = this.firstSymbol + symbolOf(postings[at]);
      counts[size++] = countOf(postings[at]);
    }
    into.size = size;
  }

  private readRows(slice: number, low: number, high: number, wanted?: PassageFilter): Uint32Array {
    const { part, passages } = this;
    const { width, stripes, groupStripes, sliceStarts, densities } = part.directory;
    const { codes, blockStarts } = part;
    scanner.length = 0;
    scanner.firstSymbol = this.firstSymbol + sliceStarts[slice];
    scanner.density = densities[slice];
    const firstWanted = (stripe: number): number => {
      const passage = wanted && stripe < stripes ? wanted(stripe * width) : stripe * width;
      return passage < passages ? (passage / width) | 0 : stripes;
    };
    for (let stripe = firstWanted(0); stripe < stripes; ) {
      const group = (stripe / groupStripes) | 0;
      const first = group * groupStripes;
      const tiles = Math.min(groupStripes, stripes - first);
      // The filter may read, which would take the block away, so it is asked before the block is opened.
      let count = 0;
      for (; stripe < first + tiles; stripe = firstWanted(stripe + 1)) wantedTiles[count++] = stripe - first;
      this.openBlock(blockStarts, group * densities.length + slice, tiles, wantedTiles[count - 1] + 1);
      for (let at = 0; at < count; at++) {
        const tile = wantedTiles[at];
        scanner.firstPassage = (first + tile) * width;
        scanner.endPassage = Math.min((first + tile + 1) * width, passages);
        scanner.scan(codes, tileBounds[tile], tileBounds[tile + 1], low, high);
      }
    }
    return sortBySymbol(scanner, low, high);
  }

  private readStripe(stripe: number): Uint32Array {
    const { width, stripes, groupStripes, sliceStarts, densities } = this.part.directory;
    const { codes, blockStarts } = this.part;
    const group = (stripe / groupStripes) | 0;
    const tile = stripe % groupStripes;
    const tiles = Math.min(groupStripes, stripes - group * groupStripes);
    scanner.length = 0;
    scanner.firstPassage = 0;
    scanner.endPassage = Math.min(width, this.passages - stripe * width);
    for (let slice = 0; slice < densities.length; slice++) {
      try {
        this.openBlock(blockStarts, group * densities.length + slice, tiles, tile + 1);
      } catch (error) {
        // A passage whose words still add up to its length had none in the lost block, and can be read without it.
        if (this.salvage && isDamage(error)) continue;
        throw error;
      }
      scanner.firstSymbol = this.firstSymbol + sliceStarts[slice];
      scanner.density = densities[slice];
      const last = scanner.scan(codes, tileBounds[tile], tileBounds[tile + 1], 0, this.endSymbol);
      if (last >= this.firstSymbol + sliceStarts[slice + 1]) throw damaged("a symbol lies outside its slice");
    }
    return sortByPassage(scanner, this.firstSymbol);
  }

  private openBlock(starts: Int32Array, block: number, tiles: number, boundedTiles: number): void {
    scanner.block = this.part.peek(starts[block], starts[block + 1]);
    readTileBounds(scanner.block, starts[block + 1] - starts[block], tiles, boundedTiles, tileBounds);
  }
}
