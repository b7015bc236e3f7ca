import { isPauseDue, pause } from "../../base/threads.js";
import { sortByInsertion } from "../../coding/arrays.js";
import { BitWriter } from "../../coding/bits.js";
import { RangeEncoder } from "../../coding/range-coder.js";
import { MAX_PASSAGE_WORDS, WORD_TIERS } from "../format/layout.js";
import { ENDS_FIELD } from "../parts/documents/extents.js";
import { emptyPassage, type RankedPassage } from "../parts/order/counts.js";
import { MAX_KNOWN_SYMBOLS } from "../parts/order/tables.js";
import type { Passages } from "./passages.js";
import type { Numbering } from "./vocabulary.js";

/** A segment's passages in the tokenizer's numbers. */
export type TokenPassages = Pick<Passages, "words" | "gaps" | "leadingGaps" | "wordStarts" | "units">;

/** With what turns those into symbols. */
export type NumberedPassages = TokenPassages & Pick<Numbering, "wordSymbols" | "separatorSymbols" | "tierStarts">;

export function numberPassages(
  { words, gaps, leadingGaps, wordStarts, units }: TokenPassages,
  { wordSymbols, separatorSymbols, tierStarts }: Pick<Numbering, "wordSymbols" | "separatorSymbols" | "tierStarts">,
): NumberedPassages {
  return { words, gaps, leadingGaps, wordStarts, units, wordSymbols, separatorSymbols, tierStarts };
}

/** How many symbols the models may name: those of common and middling words. */
export function knownSymbols({ tierStarts }: NumberedPassages): number {
  return Math.min(tierStarts[WORD_TIERS - 1], MAX_KNOWN_SYMBOLS);
}

/** Its multiples spread evenly, however many are taken. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
/** So many are coded between two looks at the clock. */
export const PASSAGES_PER_STEP = 32;

// V8 compiles the addresses of constant arrays into the code.
const ranked = emptyPassage();
const { counts, ranks, gaps: rankedGaps } = ranked;
const sequence = new Int32Array(MAX_PASSAGE_WORDS);

/** Gives passages as the decoder will see them: counts, as the postings will hold them, and ranks among those. */
export class RankedPassages {
  /** By symbol: first its count and then its rank in the passage at hand. Between passages it is all zero. */
  private readonly scratch: Uint8Array;
  private readonly passages: NumberedPassages;

  constructor(passages: NumberedPassages) {
    // An object of another shape would have V8 compile `get` again.
    this.passages = numberPassages(passages, passages);
    this.scratch = new Uint8Array(passages.wordSymbols.length);
  }

  /** It holds until the next is asked for. */
  get(passage: number): RankedPassage {
    const { words, gaps, leadingGaps, wordStarts, units, wordSymbols, separatorSymbols } = this.passages;
    const first = wordStarts[passage];
    const length = wordStarts[passage + 1] - first;
    for (let at = 0; at < length; at++) sequence[at] = wordSymbols[words[first + at]];
    rankSequence(length, this.scratch);
    for (let at = 0; at <= length; at++) {
      const gap = at === 0 ? leadingGaps[passage] : gaps[first + at - 1];
      // Without a branch: IMPLIED is all ones, and the only negative gap.
      rankedGaps[at] = separatorSymbols[gap & ~(gap >> 31)] | (gap >> 31);
    }
    ranked.length = length;
    ranked.startsField = passage === 0 || units[passage - 1] === ENDS_FIELD;
    ranked.endsField = units[passage] === ENDS_FIELD;
    return ranked;
  }

  /**
   * Visits passages with about `wanted` words from all over the segment, in no order, as learning needs. Returns their
   * share of the text. What `visit` encodes is thrown away; it runs the real coder so that V8 compiles that only once.
   */
  async sample(wanted: number, visit: (encoder: RangeEncoder, passage: RankedPassage) => void): Promise<number> {
    const { wordStarts, words } = this.passages;
    const passages = wordStarts.length - 1;
    const share = Math.min(1, wanted / (words.length + passages));
    const [encoder, waste] = [new RangeEncoder(), new BitWriter()];
    for (let draw = 0; draw < share * passages; draw++) {
      visit(encoder, this.get(Math.floor(((draw * GOLDEN_RATIO) % 1) * passages)));
      encoder.finish(waste);
      if (draw % PASSAGES_PER_STEP === 0 && isPauseDue()) await pause();
    }
    return share;
  }
}

function rankSequence(length: number, scratch: Uint8Array): void {
  const { symbols } = counts;
  let size = 0;
  for (let at = 0; at < length; at++) {
    symbols[size] = sequence[at];
    size += (scratch[sequence[at]]++ - 1) >>> 31;
  }
  sortByInsertion(symbols, size);
  for (let rank = 0; rank < size; rank++) {
    counts.counts[rank] = scratch[symbols[rank]];
    scratch[symbols[rank]] = rank;
  }
  for (let at = 0; at < length; at++) ranks[at] = scratch[sequence[at]];
  for (let rank = 0; rank < size; rank++) scratch[symbols[rank]] = 0;
  counts.size = size;
}
