import { isPauseDue, pause } from "../../base/threads.js";
import { Cache } from "../../cache/cache.js";
import { BitWriter } from "../../coding/bits.js";
import { RangeEncoder } from "../../coding/range-coder.js";
import { WORD_TIERS } from "../format/layout.js";
import { locatePart, type PartBytes } from "../format/part.js";
import { TraitTable } from "../parts/lexicon/traits.js";
import { codeGaps } from "../parts/order/gaps.js";
import { Models } from "../parts/order/models.js";
import { codeWords } from "../parts/order/words.js";
import { packPosting } from "../parts/postings/format.js";
import type { PassageCounts } from "../parts/postings/reader.js";
import type { CountedPassages } from "./counts.js";
import { type NumberedPassages, PASSAGES_PER_STEP, RankedPassages } from "./ranked-passages.js";

export interface Predictors {
  guesses: PartBytes;
  gapModel: PartBytes;
  /** By symbol. */
  traits: Uint16Array;
}

/** What a thread needs to code the order of passages, which leaves them counted. What it writes to is shared. */
export interface OrderJob extends CountedPassages, NumberedPassages, Predictors {
  /** Each block's first passage, and the number of passages. */
  blockStarts: number[];
  /** Receives each passage's length in bits. */
  orderBits: Int32Array;
  /** One number: the first block that no thread has taken. */
  nextBlock: Int32Array;
}

const encoder = new RangeEncoder();

/** Takes blocks until none is left, and returns their bytes by number. */
export async function writeOrderBlocks(job: OrderJob): Promise<Map<number, Uint8Array>> {
  const { blockStarts, wordStarts, orderBits } = job;
  // Read back from their bytes, the models cannot differ from the decoder's.
  const cache = new Cache(Number.POSITIVE_INFINITY);
  const models = new Models(locatePart(job.guesses, cache), locatePart(job.gapModel, cache), job.tierStarts);
  const [guesses, gapModel] = [models.guesses.get(), models.gaps.get()];
  const traits = new TraitTable(job.traits);
  const passages = new RankedPassages(job);
  const blocks = new Map<number, Uint8Array>();
  const take = (): number => Atomics.add(job.nextBlock, 0, 1);
  for (let block = take(); block < blockStarts.length - 1; block = take()) {
    const writer = new BitWriter(wordStarts[blockStarts[block + 1]] - wordStarts[blockStarts[block]]);
    for (let passage = blockStarts[block]; passage < blockStarts[block + 1]; passage++) {
      const start = writer.bitLength;
      const ranked = passages.get(passage);
      codeWords(encoder, guesses, ranked);
      codeGaps(encoder, gapModel, ranked, traits);
      encoder.finish(writer);
      orderBits[passage] = writer.bitLength - start;
      keepCounts(job, passage, ranked.counts);
      if (passage % PASSAGES_PER_STEP === 0 && isPauseDue()) await pause();
    }
    blocks.set(block, writer.finish());
  }
  return blocks;
}

function keepCounts(job: OrderJob, passage: number, { symbols, counts, size }: PassageCounts): void {
  const { words, wordStarts, tierStarts, sizes } = job;
  const first = wordStarts[passage];
  const firstMiddling = tierStarts[1];
  const firstRare = tierStarts[2];
  let common = 0;
  let notRare = 0;
  for (let rank = 0; rank < size; rank++) {
    words[first + rank] = packPosting(symbols[rank], counts[rank]);
    common += (symbols[rank] - firstMiddling) >>> 31;
    notRare += (symbols[rank] - firstRare) >>> 31;
  }
  sizes[WORD_TIERS * passage] = common;
  sizes[WORD_TIERS * passage + 1] = notRare - common;
  sizes[WORD_TIERS * passage + 2] = size - notRare;
}
