import type { TierLayout } from "../layout.js";
import { type PartBytes, PartEncoder } from "../part.js";
import { CONTEXTS, DENSITY_CLASSES } from "./format.js";
import { type Columns, StripeWriter } from "./stripe-writer.js";

/**
 * `cuts` are the symbols at which a slice may start, from the tier's first symbol to its end: a term's spellings stay
 * together. The directory adds [stripe width, stripes a group], each slice's number of symbols, and its density class.
 */
export function writePostings(columns: Columns, cuts: Int32Array, layout: TierLayout): PartBytes {
  const passages = columns.starts.length - 1;
  const total = columns.entries.length;
  const width = Math.ceil(passages / Math.max(1, Math.round(total / layout.stripePostings))) | 0;
  const stripes = Math.ceil(passages / width) | 0;
  const { sizes, densities } = cutSlices(columns.entries, cuts, stripes, layout.tilePostings);

  const out = new PartEncoder(CONTEXTS);
  // At worst, each posting has a head.
  out.expect(2 * total);
  const writers = Array.from(
    { length: layout.groupStripes },
    () => new StripeWriter(columns, cuts[0], cuts[cuts.length - 1] - cuts[0]),
  );
  const tileEnds: number[][] = [];
  for (let first = 0; first < stripes; first += writers.length) {
    const group = writers.slice(0, stripes - first);
    for (const [at, writer] of group.entries())
      writer.load((first + at) * width, Math.min((first + at + 1) * width, passages));
    for (let slice = 0, symbol = 0; slice < sizes.length; symbol += sizes[slice++]) {
      const ends: number[] = [];
      for (const writer of group) {
        writer.putTile(out, symbol, symbol + sizes[slice], densities[slice]);
        ends.push(out.length);
      }
      tileEnds.push(ends);
      out.endBlock();
    }
  }
  return out.finish([[width, layout.groupStripes], sizes, densities], (_, block) => writeBlock(out, tileEnds[block]));
}

function postingsBySymbol(entries: Int32Array, firstSymbol: number, endSymbol: number): Int32Array {
  const postings = new Int32Array(endSymbol - firstSymbol);
  for (let at = 0; at < entries.length; at++) postings[(entries[at] >>> 8) - firstSymbol]++;
  return postings;
}

function cutSlices(
  entries: Int32Array,
  cuts: Int32Array,
  stripes: number,
  tilePostings: number,
): { sizes: number[]; densities: number[] } {
  const bySymbol = postingsBySymbol(entries, cuts[0], cuts[cuts.length - 1]);
  const sizes: number[] = [];
  const densities: number[] = [];
  for (let at = 1, start = cuts[0], postings = 0; at < cuts.length; at++) {
    for (let symbol = cuts[at - 1]; symbol < cuts[at]; symbol++) postings += bySymbol[symbol - cuts[0]];
    if (postings < tilePostings * stripes && at < cuts.length - 1) continue;
    const perSymbolAndStripe = postings / (cuts[at] - start) / stripes;
    sizes.push(cuts[at] - start);
    densities.push(
      Math.min(DENSITY_CLASSES - 1, Math.max(0, Math.round(1.5 * Math.log2(perSymbolAndStripe)) + 16)) | 0,
    );
    start = cuts[at];
    postings = 0;
  }
  return { sizes, densities };
}

function writeBlock(out: PartEncoder, tileEnds: number[]): void {
  const { writer } = out;
  const lengths = tileEnds.map((end) => {
    const start = writer.bitLength;
    out.writeUpTo(end);
    return writer.bitLength - start;
  });
  const lengthBits = 32 - Math.clz32(Math.max(...lengths));
  writer.align();
  for (const length of lengths) writer.writeWide(length, lengthBits);
  writer.align();
  writer.write(lengthBits, 8);
}
