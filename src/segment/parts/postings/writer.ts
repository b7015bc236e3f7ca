import { pauseIfDue } from "../../../base/threads.js";
import { MAX_GROUP_STRIPES, type TierLayout } from "../../format/layout.js";
import { type PartBytes, PartEncoder } from "../../format/part.js";
import { CONTEXTS, DENSITY_CLASSES, symbolOf } from "./format.js";
import { type PassagePostings, StripeWriter } from "./stripe-writer.js";

/** A decoded stripe takes room for each of its passages, even in a tier that has next to no postings. */
const MAX_STRIPE_PASSAGES = 16_384;

/**
 * `cuts` are the symbols at which a slice may start, from the tier's first symbol to its end: a term's spellings stay
 * together. The directory adds [stripe width, stripes a group], each slice's number of symbols, and its density class.
 */
export async function writePostings(
  byPassage: PassagePostings,
  cuts: Int32Array,
  layout: TierLayout,
): Promise<PartBytes> {
  const passages = byPassage.starts.length - 1;
  const total = byPassage.entries.length;
  const width =
    Math.min(MAX_STRIPE_PASSAGES, Math.ceil(passages / Math.max(1, Math.round(total / layout.stripePostings)))) | 0;
  const stripes = Math.ceil(passages / width) | 0;
  const { sizes, densities } = cutSlices(byPassage.entries, cuts, stripes, layout.tilePostings);

  const out = new PartEncoder(CONTEXTS);
  // At worst, each posting has a head.
  out.expect(2 * total);
  const writers = Array.from(
    { length: Math.min(stripes, layout.groupStripes) },
    () => new StripeWriter(byPassage, cuts[0], cuts[cuts.length - 1] - cuts[0]),
  );
  const tileEnds: number[][] = [];
  for (let first = 0; first < stripes; first += writers.length) {
    await pauseIfDue();
    const group = writers.slice(0, stripes - first);
    for (const [at, writer] of group.entries())
      writer.load((first + at) * width, Math.min((first + at + 1) * width, passages));
    for (let slice = 0, symbol = 0; slice < sizes.length; symbol += sizes[slice++]) {
      tileEnds.push(putBlock(out, group, symbol, symbol + sizes[slice], densities[slice]));
    }
  }
  await pauseIfDue();
  return out.finish([[width, layout.groupStripes], sizes, densities], (_, block) => writeBlock(out, tileEnds[block]));
}

/** Returns where each tile ends among the items. */
function putBlock(out: PartEncoder, group: StripeWriter[], from: number, to: number, density: number): number[] {
  const ends: number[] = [];
  for (const writer of group) {
    writer.putTile(out, from, to, density);
    ends.push(out.length);
  }
  out.endBlock();
  return ends;
}

function postingsBySymbol(entries: Int32Array, firstSymbol: number, endSymbol: number): Int32Array {
  const postings = new Int32Array(endSymbol - firstSymbol);
  for (let at = 0; at < entries.length; at++) postings[symbolOf(entries[at]) - firstSymbol]++;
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

const tileLengths = new Int32Array(MAX_GROUP_STRIPES);

function writeBlock(out: PartEncoder, tileEnds: number[]): void {
  const tiles = tileEnds.length;
  const { writer } = out;
  let allBits = 0;
  for (let tile = 0; tile < tiles; tile++) {
    const start = writer.bitLength;
    out.writeUpTo(tileEnds[tile]);
    tileLengths[tile] = writer.bitLength - start;
    allBits |= tileLengths[tile];
  }
  const lengthBits = 32 - Math.clz32(allBits);
  writer.align();
  for (let tile = 0; tile < tiles; tile++) writer.writeWide(tileLengths[tile], lengthBits);
  writer.align();
  writer.write(lengthBits, 8);
}
