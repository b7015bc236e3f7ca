import { sortByInsertion } from "../../coding/arrays.js";
import { BitWriter } from "../../coding/bits.js";
import { MAX_PASSAGE_WORDS, SEPARATOR_TIER, TIERS } from "../layout.js";
import { emptyCounts, writePattern, writeSequence } from "../order.js";
import { packPosting } from "../postings/format.js";
import type { CountedPassages } from "./counts.js";
import type { Numbering } from "./vocabulary.js";

/** What a thread needs to code the order of passages, which leaves them counted. What it writes to is shared. */
export interface OrderJob extends CountedPassages, Pick<Numbering, "wordSymbols" | "separatorSymbols" | "tierStarts"> {
  /** Each block's first passage, and the number of passages. */
  blockStarts: number[];
  /** Receives each passage's length in bits. */
  orderBits: Int32Array;
  /** One number: the first block that no thread has taken. */
  nextBlock: Int32Array;
}

// V8 compiles the addresses of constant arrays into the code.
const counts = emptyCounts();
const sequence = new Int32Array(MAX_PASSAGE_WORDS + 1);
const passageGaps = new Int32Array(MAX_PASSAGE_WORDS + 1);

/** Takes blocks until none is left, and returns their bytes by number. */
export function writeOrderBlocks(job: OrderJob): Map<number, Uint8Array> {
  const { blockStarts, wordStarts, orderBits } = job;
  const scratch = new Uint8Array(job.wordSymbols.length + job.separatorSymbols.length);
  const blocks = new Map<number, Uint8Array>();
  const take = (): number => Atomics.add(job.nextBlock, 0, 1);
  for (let block = take(); block < blockStarts.length - 1; block = take()) {
    const writer = new BitWriter(wordStarts[blockStarts[block + 1]] - wordStarts[blockStarts[block]]);
    for (let passage = blockStarts[block]; passage < blockStarts[block + 1]; passage++) {
      const start = writer.bitLength;
      writePassage(writer, job, passage, scratch);
      orderBits[passage] = writer.bitLength - start;
    }
    blocks.set(block, writer.finish());
  }
  return blocks;
}

function writePassage(writer: BitWriter, job: OrderJob, passage: number, scratch: Uint8Array): void {
  const { words, gaps, leadingGaps, wordStarts, wordSymbols, separatorSymbols, tierStarts, sizes } = job;
  const first = wordStarts[passage];
  const length = wordStarts[passage + 1] - first;
  for (let at = 0; at < length; at++) sequence[at] = wordSymbols[words[first + at]];
  writeSymbols(writer, length, scratch);
  const firstMiddling = tierStarts[1];
  const firstRare = tierStarts[2];
  let common = 0;
  let notRare = 0;
  for (let rank = 0; rank < counts.size; rank++) {
    const symbol = counts.symbols[rank];
    words[first + rank] = packPosting(symbol, counts.counts[rank]);
    common += (symbol - firstMiddling) >>> 31;
    notRare += (symbol - firstRare) >>> 31;
  }
  sizes[TIERS * passage] = common;
  sizes[TIERS * passage + 1] = notRare - common;
  sizes[TIERS * passage + 2] = counts.size - notRare;

  let separators = 0;
  for (let at = 0; at <= length; at++) {
    const gap = at === 0 ? leadingGaps[passage] : gaps[first + at - 1];
    passageGaps[at] = sequence[separators] = gap;
    // IMPLIED is the only negative gap.
    separators += ~gap >>> 31;
  }
  writePattern(writer, passageGaps, length + 1, separators);
  for (let at = 0; at < separators; at++) sequence[at] = separatorSymbols[sequence[at]];
  writeSymbols(writer, separators, scratch);
  leadingGaps[passage] = packPosting(counts.symbols[0], counts.counts[0]);
  for (let rank = 1; rank < counts.size; rank++)
    gaps[first + rank - 1] = packPosting(counts.symbols[rank], counts.counts[rank]);
  sizes[TIERS * passage + SEPARATOR_TIER] = counts.size;
}

/**
 * Codes `sequence` from the same counts that its postings hold. By symbol, `scratch` holds first its count and then its
 * rank in the passage, and is left all zero.
 */
function writeSymbols(writer: BitWriter, length: number, scratch: Uint8Array): void {
  const { symbols } = counts;
  let size = 0;
  for (let at = 0; at < length; at++) {
    symbols[size] = sequence[at];
    size += (scratch[sequence[at]]++ - 1) >>> 31;
  }
  sortSmall(symbols, size);
  for (let rank = 0; rank < size; rank++) {
    counts.counts[rank] = scratch[symbols[rank]];
    scratch[symbols[rank]] = rank;
  }
  for (let at = 0; at < length; at++) sequence[at] = scratch[sequence[at]];
  for (let rank = 0; rank < size; rank++) scratch[symbols[rank]] = 0;
  counts.size = size;
  writeSequence(writer, counts, sequence, length);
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
