// Reads the passages of a segment of version 1, where separators have postings too and all bits are plain.
//
//   words        forward-looking Huffman, from the words' counts
//   pattern      which of the n + 1 gaps around the n words hold a separator
//   separators   forward-looking Huffman, from the separators' counts

import { damaged } from "../../base/errors.js";
import { BitReader } from "../../coding/bits.js";
import { IMPLIED } from "../../text/tokenizer.js";
import { type PassageCosts, type PassageDecoder, readCounts } from "../decode/passage.js";
import { MAX_PASSAGE_WORDS } from "../format/layout.js";
import type { Part } from "../format/part.js";
import type { Extent } from "../parts/documents/extents.js";
import type { TraitSource } from "../parts/lexicon/traits.js";
import { emptyCounts, totalOf, tree } from "../parts/order/counts.js";
import type { TierPostings } from "../parts/postings/reader.js";

const counts = emptyCounts();
const separators = new Int32Array(MAX_PASSAGE_WORDS + 1);

export class Version1Decoder implements PassageDecoder {
  readonly words = new Int32Array(MAX_PASSAGE_WORDS);
  readonly gaps = new Int32Array(MAX_PASSAGE_WORDS + 1);
  length = 0;
  private reader = new BitReader(new Uint8Array(0));
  private passage = 0;
  private endBit = 0;

  constructor(
    private readonly tiers: TierPostings[],
    private readonly order: Part,
    private readonly separatorPostings: TierPostings,
  ) {}

  readWords(passage: number, length: number, { block, firstBit, endBit }: Extent, costs?: PassageCosts): void {
    readCounts(this.tiers, passage, length, counts);
    this.reader = new BitReader(this.order.bytes(block, firstBit >>> 3, (endBit + 7) >>> 3), firstBit & 7);
    this.endBit = endBit - (firstBit & ~7);
    this.passage = passage;
    this.length = length;
    const bits: number[] | undefined = costs && [];
    readSequence(this.reader, length, this.words, bits);
    for (const own of bits ?? []) costs?.words.push({ bits: own, guessed: false });
  }

  readGaps(_traits: TraitSource, _startsField: boolean, _endsField: boolean, costs?: PassageCosts): void {
    const { reader, gaps, length } = this;
    counts.size = 0;
    this.separatorPostings.addCounts(this.passage, counts);
    const total = totalOf(counts);
    if (total > length + 1) throw damaged("a passage has more separators than gaps");
    const patternStart = reader.position;
    readPattern(reader, gaps, length + 1, total);
    if (costs) costs.pattern = reader.position - patternStart;
    const bits: number[] | undefined = costs && [];
    readSequence(reader, total, separators, bits);
    if (reader.position !== this.endBit) throw damaged("a passage does not end where its bits do");
    for (let at = 0, next = 0; at <= length; at++) {
      // Without a branch: IMPLIED is all ones, and the other gaps are 0.
      const gap = gaps[at];
      gaps[at] = gap | separators[next];
      if (costs && bits) costs.gaps.push(gap === IMPLIED ? 0 : bits[next]);
      next += gap + 1;
    }
  }
}

/** Decodes `length` symbols, the sum of the counts, and if asked notes how many bits each took. */
function readSequence(reader: BitReader, length: number, into: Int32Array, costs?: number[]): void {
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

/** Sets each gap to IMPLIED, or to 0 where a separator belongs. */
function readPattern(reader: BitReader, gaps: Int32Array, gapCount: number, separators: number): void {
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
