import { damaged } from "../../../base/errors.js";
import type { Cache, Slots } from "../../../cache/cache.js";
import { lowerBound, rangeOf } from "../../../coding/arrays.js";
import { startsOf } from "../../../coding/varints.js";
import { IMPLIED, impliesSpace } from "../../../text/tokenizer.js";
import { SEPARATOR_TIER, TIERS, WORD_TIERS } from "../../format/layout.js";
import { Part, type PartPlace } from "../../format/part.js";
import type { UnitBuffer } from "../../format/strings.js";
import { findTerm, LexiconBlock, type Term } from "./block.js";
import { CONTEXTS } from "./format.js";
import type { Sieve } from "./sieve.js";
import { type Speller, SpellingTable, type Symbols } from "./spelling-table.js";
import { blockPasses, readFirstKey } from "./terms.js";

interface Directory {
  firstSymbols: Int32Array;
  /** A shorter prefix is true too, so none is kept above 255. */
  prefixLengths: Uint8ClampedArray;
  /** The first block of each tier. */
  tierBlocks: number[];
  /** By block, filled in as searches need them. */
  firstKeys: Map<number, string>;
  /** `headOf` each first key, or 0 until a search passes by. These are much quicker to search than strings. */
  heads: Float64Array;
}

const SPACE = Uint16Array.of(0x20);

/** Whether a lexicon block with this prefix can hold a word that starts with `folded`. */
export function sharesPrefix(blockPrefix: string, folded: string): boolean {
  return blockPrefix.startsWith(folded) || folded.startsWith(blockPrefix);
}

const HEAD_UNITS = 7;

/** A positive number that sorts as a key's first units do, as far as they are ASCII. */
function headOf(key: string): number {
  let head = 1;
  for (let at = 0, unit = 0; at < HEAD_UNITS; at++) {
    if (unit < 127) unit = at < key.length ? Math.min(key.charCodeAt(at), 127) : 0;
    head = 128 * head + unit;
  }
  return head;
}

export class Lexicon implements Speller {
  private readonly cache: Cache;
  private readonly part: Part<Directory>;
  private readonly blocks: Slots<LexiconBlock>;

  constructor(
    place: PartPlace,
    private readonly tierStarts: Int32Array,
  ) {
    this.cache = place.cache;
    this.part = new Part<Directory>(place, CONTEXTS, 2, ([sizes, prefixLengths], blocks) => {
      const firstSymbols = startsOf(sizes);
      const tierBlocks = Array.from(tierStarts, (start) => lowerBound(firstSymbols, start));
      if (firstSymbols[blocks] !== tierStarts[TIERS] || tierBlocks[SEPARATOR_TIER] !== prefixLengths.length) {
        throw damaged("the lexicon's directory contradicts the header");
      }
      const heads = new Float64Array(prefixLengths.length);
      return {
        firstSymbols,
        prefixLengths: new Uint8ClampedArray(prefixLengths),
        tierBlocks,
        firstKeys: new Map(),
        heads,
      };
    });
    this.blocks = place.cache.slots(
      (block) => this.readBlock(block),
      (block) => block.byteLength,
    );
  }

  find(key: string): Term | undefined {
    const { tierBlocks } = this.part.directory;
    for (let tier = 0; tier < WORD_TIERS; tier++) {
      const after = this.blockAfter(tier, key);
      const term = after > tierBlocks[tier] ? this.findIn(after - 1, tier, key) : undefined;
      if (term) return term;
    }
    return undefined;
  }

  /** The term that a word's symbol is a spelling of. */
  termOf(symbol: number): Term {
    return this.blocks.get(rangeOf(this.part.directory.firstSymbols, symbol)).termOf(symbol);
  }

  /** The terms of every block whose prefix (see `blockPrefix`) passes the test, in symbol order. */
  *terms(mayMatch?: (prefix: string) => boolean): Generator<Term> {
    const wordBlocks = this.part.directory.prefixLengths.length;
    for (let block = 0; block < wordBlocks; block++) {
      if (!mayMatch || mayMatch(this.blockPrefix(block))) yield* this.blocks.get(block).terms();
    }
    this.part.measureDirectory();
  }

  /** The terms of the blocks that can hold a key in [from, to), and so a few others too. */
  *termsAround(from: string, to: string): Generator<Term> {
    const { tierBlocks } = this.part.directory;
    for (let tier = 0; tier < WORD_TIERS; tier++) {
      const end = this.blockAfter(tier, to);
      for (let block = Math.max(tierBlocks[tier], this.blockAfter(tier, from) - 1); block < end; block++) {
        yield* this.blocks.get(block).terms();
      }
    }
  }

  /** The terms of every block in which some spelling passes the sieve, in symbol order. */
  *sift(sieve: Sieve): Generator<Term> {
    const { part } = this;
    const { codes, directory } = part;
    const { firstSymbols, prefixLengths, tierBlocks } = directory;
    for (let tier = 0; tier < WORD_TIERS; tier++) {
      for (let block = tierBlocks[tier]; block < tierBlocks[tier + 1]; block++) {
        const size = firstSymbols[block + 1] - firstSymbols[block];
        const passes = blockPasses(sieve, prefixLengths[block], size, codes, part.peekBlock(block), tier);
        if (passes) yield* this.blocks.get(block).terms();
      }
    }
  }

  /** If given, `bounds` receives where each word starts and ends in `into`. */
  spell({ words, gaps, length }: Symbols, endsField: boolean, into: UnitBuffer, bounds?: number[]): void {
    if (gaps[0] !== IMPLIED) this.append(gaps[0], into);
    for (let at = 0; at < length; at++) {
      const start = into.length;
      this.append(words[at], into);
      bounds?.push(start, into.length);
      if (gaps[at + 1] !== IMPLIED) this.append(gaps[at + 1], into);
      else if (impliesSpace(into.units[start]) && !(endsField && at === length - 1)) into.append(SPACE, 0, 1);
    }
  }

  traitsOf(symbol: number): number {
    return this.blocks.get(rangeOf(this.part.directory.firstSymbols, symbol)).traitsOf(symbol);
  }

  /** Decoded afresh, and not cached. */
  *everyBlock(): Generator<LexiconBlock> {
    for (let block = 0; block < this.part.blockCount; block++) yield this.readBlock(block);
  }

  readAll(): SpellingTable {
    return new SpellingTable([...this.everyBlock()], this.tierStarts[TIERS]);
  }

  private append(symbol: number, into: UnitBuffer): void {
    const { units, starts, firstSymbol } = this.blocks.get(rangeOf(this.part.directory.firstSymbols, symbol));
    into.append(units, starts[symbol - firstSymbol], starts[symbol - firstSymbol + 1]);
  }

  /**
   * What all of a block's spellings start with, once folded. Blocks are sorted by stem, and a stem need not be a
   * prefix of its words (happi, happy), so this is what lets a search by spelling skip blocks and miss nothing.
   */
  private blockPrefix(block: number): string {
    return this.firstKey(block).slice(0, this.part.directory.prefixLengths[block]);
  }

  /** The first block of a tier that starts after `key`, or the tier's end. */
  private blockAfter(tier: number, key: string): number {
    const { tierBlocks, heads } = this.part.directory;
    const head = headOf(key);
    let low = tierBlocks[tier];
    let high = tierBlocks[tier + 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      heads[middle] ||= headOf(this.readFirstKey(middle));
      if (heads[middle] === head ? this.firstKey(middle) <= key : heads[middle] < head) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private firstKey(block: number): string {
    const { firstKeys } = this.part.directory;
    const key = firstKeys.get(block) ?? this.readFirstKey(block);
    firstKeys.set(block, key);
    return key;
  }

  private readFirstKey(block: number): string {
    return readFirstKey(this.part.codes, this.part.peekBlock(block));
  }

  /** Every search passes through the few blocks of common words, and many through the middling ones. Others seldom recur. */
  private findIn(block: number, tier: number, key: string): Term | undefined {
    const isWorthKeeping = tier < WORD_TIERS - 1 && !this.cache.isOutgrown;
    if (isWorthKeeping || this.blocks.has(block)) return this.blocks.get(block).find(key);
    const { codes, directory } = this.part;
    const first = directory.firstSymbols[block];
    return findTerm(key, first, directory.firstSymbols[block + 1] - first, codes, this.part.peekBlock(block), tier);
  }

  private readBlock(block: number): LexiconBlock {
    const reader = this.part.bits(block);
    const { firstSymbols } = this.part.directory;
    const first = firstSymbols[block];
    const tier = rangeOf(this.tierStarts, first);
    const size = firstSymbols[block + 1] - first;
    return new LexiconBlock(first, size, this.part.codes, reader, tier < WORD_TIERS ? tier : undefined);
  }
}
