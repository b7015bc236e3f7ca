import { BitReader } from "../coding/bits.js";
import { damaged } from "../errors.js";
import type { Extent } from "./documents/extents.js";
import { MAX_PASSAGE_WORDS, SEPARATOR_TIER, WORD_TIERS } from "./layout.js";
import type { Symbols } from "./lexicon/spelling-table.js";
import { emptyCounts, readPattern, readSequence, totalOf } from "./order.js";
import type { Part } from "./part.js";
import type { TierPostings } from "./postings/reader.js";

const counts = emptyCounts();
const separators = new Int32Array(MAX_PASSAGE_WORDS + 1);

/** The bits that each word and each separator took, in order, and those of the pattern of gaps. */
export interface PassageCosts {
  words: number[];
  pattern: number;
  separators: number[];
}

/** Decodes one passage at a time, in two steps, since checking a phrase needs only the first. */
export class PassageDecoder implements Symbols {
  /** The passage's words as symbols, of which `length` are in use. */
  readonly words = new Int32Array(MAX_PASSAGE_WORDS);
  length = 0;
  /** After `readGaps`: what stands before each word and after the last, a separator's symbol or IMPLIED. */
  readonly gaps = new Int32Array(MAX_PASSAGE_WORDS + 1);
  private reader = new BitReader(new Uint8Array(0));
  private passage = 0;
  private endBit = 0;

  constructor(
    private readonly tiers: TierPostings[],
    private readonly order: Part,
  ) {}

  readWords(passage: number, length: number, { block, firstBit, endBit }: Extent, costs?: PassageCosts): void {
    counts.size = 0;
    for (let tier = 0; tier < WORD_TIERS; tier++) this.tiers[tier].addCounts(passage, counts);
    if (totalOf(counts) !== length) throw damaged("a passage's postings do not add up to its length");
    this.reader = new BitReader(this.order.bytes(block, firstBit >>> 3, (endBit + 7) >>> 3), firstBit & 7);
    this.endBit = endBit - (firstBit & ~7);
    this.passage = passage;
    this.length = length;
    readSequence(this.reader, counts, length, this.words, costs?.words);
  }

  readGaps(costs?: PassageCosts): void {
    const { reader, gaps, length } = this;
    counts.size = 0;
    this.tiers[SEPARATOR_TIER].addCounts(this.passage, counts);
    const total = totalOf(counts);
    if (total > length + 1) throw damaged("a passage has more separators than gaps");
    const patternStart = reader.position;
    readPattern(reader, gaps, length + 1, total);
    if (costs) costs.pattern = reader.position - patternStart;
    readSequence(reader, counts, total, separators, costs?.separators);
    if (reader.position !== this.endBit) throw damaged("a passage does not end where its bits do");
    for (let at = 0, next = 0; at <= length; at++) {
      // Without a branch: IMPLIED is all ones, and the other gaps are 0.
      const gap = gaps[at];
      gaps[at] = gap | separators[next];
      next += gap + 1;
    }
  }
}
