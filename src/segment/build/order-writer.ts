import { sortByInsertion } from "../../coding/arrays.js";
import { BitWriter } from "../../coding/bits.js";
import { IMPLIED } from "../../text/token-stream.js";
import { MAX_PASSAGE_WORDS } from "../layout.js";
import { emptyCounts, writePattern, writeSequence } from "../order.js";
import type { Passages } from "./passages.js";

export type OrderInput = Pick<Passages, "words" | "gaps" | "leadingGaps" | "wordStarts">;

/** Codes the order of passages, each from the counts that its postings hold. */
export class OrderWriter {
  private readonly counts = emptyCounts();
  private readonly ranks = new Int32Array(MAX_PASSAGE_WORDS + 1);
  private readonly gaps = new Int32Array(MAX_PASSAGE_WORDS + 1);
  private readonly separators = new Int32Array(MAX_PASSAGE_WORDS + 1);
  /** By symbol: first its count in the passage at hand, then its rank there. All zero between passages. */
  private readonly scratch: Uint8Array;

  constructor(
    private readonly passages: OrderInput,
    symbols: number,
  ) {
    this.scratch = new Uint8Array(symbols);
  }

  /** The bytes of the passages in [from, to). Each one's length in bits goes into `orderBits`. */
  writeBlock(from: number, to: number, orderBits: Int32Array): Uint8Array {
    const { wordStarts } = this.passages;
    const writer = new BitWriter(wordStarts[to] - wordStarts[from]);
    for (let passage = from; passage < to; passage++) {
      const start = writer.bitLength;
      this.writePassage(writer, passage);
      orderBits[passage] = writer.bitLength - start;
    }
    return writer.finish();
  }

  private writePassage(writer: BitWriter, passage: number): void {
    const { words, gaps: allGaps, leadingGaps, wordStarts } = this.passages;
    const { gaps, separators } = this;
    const first = wordStarts[passage];
    const length = wordStarts[passage + 1] - first;
    this.writeSymbols(writer, words, first, length);
    let separatorCount = 0;
    for (let at = 0; at <= length; at++) {
      const gap = at === 0 ? leadingGaps[passage] : allGaps[first + at - 1];
      gaps[at] = separators[separatorCount] = gap;
      if (gap !== IMPLIED) separatorCount++;
    }
    writePattern(writer, gaps, length + 1, separatorCount);
    this.writeSymbols(writer, separators, 0, separatorCount);
  }

  private writeSymbols(writer: BitWriter, sequence: Int32Array, from: number, length: number): void {
    const { counts, ranks, scratch } = this;
    const { symbols } = counts;
    let size = 0;
    for (let at = from; at < from + length; at++) {
      symbols[size] = sequence[at];
      size += (scratch[sequence[at]]++ - 1) >>> 31;
    }
    sortSmall(symbols, size);
    for (let rank = 0; rank < size; rank++) {
      counts.counts[rank] = scratch[symbols[rank]];
      scratch[symbols[rank]] = rank;
    }
    for (let at = 0; at < length; at++) ranks[at] = scratch[sequence[from + at]];
    for (let rank = 0; rank < size; rank++) scratch[symbols[rank]] = 0;
    counts.size = size;
    writeSequence(writer, counts, ranks, length);
  }
}

const BUCKETS = 96;
const bucketStarts = new Int32Array(BUCKETS + 1);
const unsorted = new Int32Array(MAX_PASSAGE_WORDS + 1);

/** Common symbols have small numbers, so a quarter of a binary order makes a bucket with few of them. */
function bucketOf(symbol: number): number {
  const shift = 29 - Math.clz32(symbol | 4);
  return Math.min(4 * shift + (symbol >>> shift), BUCKETS - 1);
}

/** Spreads the symbols over buckets, which leaves little for an insertion sort to do. */
function sortSmall(symbols: Int32Array, size: number): void {
  if (size > 16) {
    for (let bucket = 0; bucket <= BUCKETS; bucket++) bucketStarts[bucket] = 0;
    for (let at = 0; at < size; at++) {
      unsorted[at] = symbols[at];
      bucketStarts[bucketOf(symbols[at]) + 1]++;
    }
    for (let bucket = 1; bucket < BUCKETS; bucket++) bucketStarts[bucket] += bucketStarts[bucket - 1];
    for (let at = 0; at < size; at++) symbols[bucketStarts[bucketOf(unsorted[at])]++] = unsorted[at];
  }
  sortByInsertion(symbols, size);
}
