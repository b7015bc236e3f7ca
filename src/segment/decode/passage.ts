// A passage is one range-coded message: the order of its words (order/words.ts), and then its gaps (order/gaps.ts).
// Nothing precedes it, since the postings say which words it has and how often.

import { damaged } from "../../base/errors.js";
import type { BitReader } from "../../coding/bits.js";
import { RangeDecoder } from "../../coding/range-coder.js";
import { MAX_PASSAGE_WORDS } from "../format/layout.js";
import type { Part } from "../format/part.js";
import type { Extent } from "../parts/documents/extents.js";
import type { Symbols } from "../parts/lexicon/spelling-table.js";
import type { TraitSource } from "../parts/lexicon/traits.js";
import { emptyPassage, totalOf } from "../parts/order/counts.js";
import { codeGaps } from "../parts/order/gaps.js";
import type { Models } from "../parts/order/models.js";
import { codeWords, type WordTrace } from "../parts/order/words.js";
import type { PassageCounts, TierPostings } from "../parts/postings/reader.js";

/** The bits that each word and each gap took, in order. */
export interface PassageCosts {
  words: { bits: number; guessed: boolean }[];
  /** One more than the words. */
  gaps: number[];
  /** Version 1 says apart which gaps hold a separator. */
  pattern: number;
}

/** Decodes one passage at a time, in two steps, since checking a phrase needs only the first. */
export interface PassageDecoder extends Symbols {
  /** Fills `words` and `length`. */
  readWords(passage: number, length: number, extent: Extent, costs?: PassageCosts): void;
  /** Straight after `readWords`: fills `gaps`. */
  readGaps(traits: TraitSource, startsField: boolean, endsField: boolean, costs?: PassageCosts): void;
}

/** Reads a passage's counts out of the postings. */
export function readCounts(tiers: TierPostings[], passage: number, length: number, into: PassageCounts): void {
  into.size = 0;
  for (const tier of tiers) tier.addCounts(passage, into);
  if (totalOf(into) !== length) throw damaged("a passage's postings do not add up to its length");
}

/** A reader at a passage's first bit. It is valid only until the segment is next read. */
function peekBits(order: Part, { block, firstBit, endBit }: Extent): BitReader {
  if (endBit > 8 * order.blockLength(block) || firstBit < 0 || endBit < firstBit)
    throw damaged("a passage lies outside its block");
  const start = order.blockStarts[block];
  const reader = order.peek(start + (firstBit >>> 3), start + ((endBit + 7) >>> 3));
  reader.position += firstBit & 7;
  return reader;
}

const decoder = new RangeDecoder();
const ranked = emptyPassage();

export class PredictingDecoder implements PassageDecoder {
  readonly words = new Int32Array(MAX_PASSAGE_WORDS);
  readonly gaps = new Int32Array(MAX_PASSAGE_WORDS + 1);
  length = 0;

  constructor(
    private readonly tiers: TierPostings[],
    private readonly order: Part,
    private readonly models: Models,
  ) {}

  readWords(passage: number, length: number, extent: Extent, costs?: PassageCosts): void {
    const { counts, ranks } = ranked;
    readCounts(this.tiers, passage, length, counts);
    decoder.open(peekBits(this.order, extent), extent.endBit - extent.firstBit);
    this.length = ranked.length = length;
    const trace: WordTrace | undefined = costs && [];
    codeWords(decoder, this.models.guesses.get(), ranked, undefined, trace);
    for (let at = 0; at < length; at++) this.words[at] = counts.symbols[ranks[at]];
    trace?.forEach(({ cost, guessed }, at) => {
      costs?.words.push({ bits: cost - (trace[at - 1]?.cost ?? 0), guessed });
    });
  }

  readGaps(traits: TraitSource, startsField: boolean, endsField: boolean, costs?: PassageCosts): void {
    ranked.gaps = this.gaps;
    ranked.startsField = startsField;
    ranked.endsField = endsField;
    const start = costs ? decoder.cost : 0;
    const trace = costs && [start];
    codeGaps(decoder, this.models.gaps.get(), ranked, traits, undefined, trace);
    decoder.checkEnd();
    trace?.forEach((cost, at) => {
      costs?.gaps.push(cost - (trace[at - 1] ?? start));
    });
  }
}
