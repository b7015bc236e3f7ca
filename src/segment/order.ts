// A passage's order bits. The postings say which words and separators it has, and how often; these bits say only in
// what order. Nothing precedes them.
//
//   words        forward-looking Huffman, from the words' counts
//   pattern      which of the n + 1 gaps around the n words hold a separator
//   separators   forward-looking Huffman, from the separators' counts
//
// Words and separators have a tree each because no separator can follow another, which one tree would not know. It
// also lets a phrase be checked from the first part alone.
import type { BitReader, BitWriter } from "../coding/bits.js";
import { createForwardTree } from "../coding/forward-tree.js";
import { damaged } from "../errors.js";
import { IMPLIED } from "../text/token-stream.js";
import { MAX_PASSAGE_WORDS } from "./layout.js";
import type { PassageCounts } from "./postings/reader.js";

export function emptyCounts(): PassageCounts {
  return { symbols: new Int32Array(MAX_PASSAGE_WORDS + 1), counts: new Uint32Array(MAX_PASSAGE_WORDS + 1), size: 0 };
}

export function totalOf({ counts, size }: PassageCounts): number {
  let total = 0;
  for (let at = 0; at < size; at++) total += counts[at];
  return total;
}

const tree = createForwardTree(MAX_PASSAGE_WORDS + 1);

/** `ranks` is the sequence to code, each symbol given by its place in `counts`. */
export function writeSequence(writer: BitWriter, counts: PassageCounts, ranks: Int32Array, length: number): void {
  tree.reset(counts.counts, counts.size);
  for (let at = 0; at < length; at++) {
    tree.write(ranks[at], writer);
    tree.countOff(ranks[at]);
  }
}

/** Decodes `length` symbols, the sum of the counts, and if asked notes how many bits each took. */
export function readSequence(
  reader: BitReader,
  counts: PassageCounts,
  length: number,
  into: Int32Array,
  costs?: number[],
): void {
  const { symbols } = counts;
  tree.reset(counts.counts, counts.size);
  for (let at = 0; at < length; at++) {
    const start = reader.position;
    const rank = tree.read(reader);
    tree.countOff(rank);
    into[at] = symbols[rank];
    costs?.push(reader.position - start);
  }
}

// The pattern looks forward too. While both kinds of gap remain, it gives the run of the commoner kind before the next
// of the rarer kind, in the Rice code that suits what remains. Once one kind is used up, nothing more is written.

function riceBits(gapsLeft: number, rarerLeft: number): number {
  return 31 - Math.clz32(((4 * gapsLeft) / (5 * rarerLeft)) | 0);
}

export function writePattern(writer: BitWriter, gaps: Int32Array, gapCount: number, separators: number): void {
  for (let at = 0, left = separators; left > 0 && left < gapCount - at; ) {
    const gapsLeft = gapCount - at;
    const separatorsRarer = 2 * left <= gapsLeft;
    let run = 0;
    while ((gaps[at + run] === IMPLIED) === separatorsRarer) run++;
    const bits = riceBits(gapsLeft, separatorsRarer ? left : gapsLeft - left);
    let zeros = run >> bits;
    for (; zeros > 8; zeros -= 8) writer.write(0, 8);
    writer.write((1 << bits) | (run & ((1 << bits) - 1)), zeros + 1 + bits);
    at += run + 1;
    left -= separatorsRarer ? 1 : run;
  }
}

/** Sets each gap to IMPLIED, or to 0 where a separator belongs. */
export function readPattern(reader: BitReader, gaps: Int32Array, gapCount: number, separators: number): void {
  let at = 0;
  let left = separators;
  while (left > 0 && left < gapCount - at) {
    const gapsLeft = gapCount - at;
    const separatorsRarer = 2 * left <= gapsLeft;
    const rarerLeft = separatorsRarer ? left : gapsLeft - left;
    const bits = riceBits(gapsLeft, rarerLeft);
    let zeros = 0;
    for (let seen = 16; seen === 16; zeros += seen) {
      seen = Math.clz32(reader.window(reader.position) | 0x8000);
      reader.position += seen;
    }
    const run = (zeros << bits) | (reader.read(bits + 1) & ((1 << bits) - 1));
    if (run > gapsLeft - rarerLeft) throw damaged("a run of gaps is longer than its passage");
    const commoner = separatorsRarer ? IMPLIED : 0;
    for (const end = at + run; at < end; at++) gaps[at] = commoner;
    gaps[at++] = separatorsRarer ? 0 : IMPLIED;
    left -= separatorsRarer ? 1 : run;
  }
  for (; at < gapCount; at++) gaps[at] = left > 0 ? 0 : IMPLIED;
}
