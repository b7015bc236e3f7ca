import { withRoom } from "../../coding/arrays.js";
import type { TierLayout } from "../layout.js";
import { type PartBytes, type PartEncoder, writeCodedPart } from "../part.js";
import {
  CONTEXTS,
  DENSITY_CLASSES,
  gapExtraBits,
  headContext,
  LARGE_AMOUNT,
  LARGE_COUNT,
  MANY_POSTINGS,
  postingContext,
  stateAfter,
} from "./format.js";

/** Symbol s has the packed postings from `starts[s]` to `starts[s + 1]`, in passage order. */
export interface Rows {
  starts: Int32Array;
  postings: Uint32Array;
}

/**
 * `cuts` are the symbols at which a slice may start, from the tier's first symbol to its end: a term's spellings stay
 * together. The directory adds [stripe width, stripes a group], each slice's number of symbols, and its density class.
 */
export function writePostings(rows: Rows, cuts: Int32Array, passages: number, layout: TierLayout): PartBytes {
  const { starts } = rows;
  const total = starts[cuts[cuts.length - 1]] - starts[cuts[0]];
  const width = Math.ceil(passages / Math.max(1, Math.round(total / layout.stripePostings)));
  const stripes = Math.ceil(passages / width);

  const slices = [cuts[0]];
  for (let at = 1; at < cuts.length; at++) {
    const full = starts[cuts[at]] - starts[slices[slices.length - 1]] >= layout.tilePostings * stripes;
    if (full || at === cuts.length - 1) slices.push(cuts[at]);
  }
  const sizes = slices.slice(1).map((end, slice) => end - slices[slice]);
  const densities = sizes.map((size, slice) => {
    const perSymbolAndStripe = (starts[slices[slice + 1]] - starts[slices[slice]]) / size / stripes;
    return Math.min(DENSITY_CLASSES - 1, Math.max(0, Math.round(1.5 * Math.log2(perSymbolAndStripe)) + 16));
  });

  return writeCodedPart(CONTEXTS, (out) => {
    const blocks = new BlockWriter(out, rows, cuts[0], cuts[cuts.length - 1], width, passages);
    for (let stripe = 0; stripe < stripes; stripe += layout.groupStripes) {
      const tiles = Math.min(layout.groupStripes, stripes - stripe);
      for (let slice = 0; slice < sizes.length; slice++) {
        blocks.write(stripe, tiles, slices[slice], slices[slice + 1], densities[slice]);
      }
    }
    return [[width, layout.groupStripes], sizes, densities];
  });
}

class BlockWriter {
  /** Each symbol's first posting that is not written yet. */
  private readonly next: Int32Array;
  /** The symbols that occur in the block at hand. */
  private present = new Int32Array(0);

  constructor(
    private readonly out: PartEncoder,
    private readonly rows: Rows,
    private readonly firstSymbol: number,
    endSymbol: number,
    private readonly width: number,
    private readonly passages: number,
  ) {
    this.next = rows.starts.slice(firstSymbol, endSymbol);
  }

  write(firstStripe: number, tiles: number, from: number, to: number, density: number): void {
    const { out, width, next, firstSymbol } = this;
    const { starts, postings } = this.rows;
    this.present = withRoom(this.present, to - from);
    let presentCount = 0;
    for (let symbol = from; symbol < to; symbol++) {
      const at = next[symbol - firstSymbol];
      if (at < starts[symbol + 1] && postings[at] >>> 8 < (firstStripe + tiles) * width) {
        this.present[presentCount++] = symbol;
      }
    }
    const lengths: number[] = [];
    for (let stripe = firstStripe; stripe < firstStripe + tiles; stripe++) {
      const start = out.writer.bitLength;
      this.writeTile(stripe * width, Math.min((stripe + 1) * width, this.passages), from, presentCount, density);
      lengths.push(out.writer.bitLength - start);
    }
    const lengthBits = 32 - Math.clz32(Math.max(...lengths));
    out.writer.align();
    for (const length of lengths) out.writer.writeWide(length, lengthBits);
    out.writer.align();
    out.putBits(lengthBits, 8);
    out.endBlock();
  }

  private writeTile(first: number, end: number, sliceStart: number, presentCount: number, density: number): void {
    const { out, next, present, firstSymbol } = this;
    const { starts, postings } = this.rows;
    let expected = sliceStart;
    let skipped = 0;
    for (let index = 0; index < presentCount; index++) {
      const symbol = present[index];
      const from = next[symbol - firstSymbol];
      const rowEnd = starts[symbol + 1];
      let to = from;
      while (to < rowEnd && postings[to] >>> 8 < end) to++;
      if (to === from) continue;
      next[symbol - firstSymbol] = to;
      putPair(out, headContext(density, skipped), symbol - expected, to - from, MANY_POSTINGS + density);
      skipped = symbol - expected;
      expected = symbol + 1;
      for (let at = from, passage = first, state = 0; at < to; at++) {
        const gap = (postings[at] >>> 8) - passage;
        const count = postings[at] & 255;
        putPair(out, postingContext(state, end - passage, to - at), gap, count, LARGE_COUNT);
        state = stateAfter(gap, count);
        passage += gap + 1;
      }
    }
  }
}

function putPair(out: PartEncoder, context: number, gap: number, amount: number, largeContext: number): void {
  const extraBits = gapExtraBits(gap);
  out.put(context, ((2 * extraBits + (gap >>> extraBits)) << 3) | (Math.min(amount, LARGE_AMOUNT) - 1));
  out.putBits(gap, extraBits);
  if (amount >= LARGE_AMOUNT) out.putNumber(largeContext, amount - LARGE_AMOUNT);
}
