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
import { type Sieve, WordText } from "./sieve.js";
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
}

const SPACE = Uint16Array.of(0x20);
const KEYS_BETWEEN_MEASURES = 64;

/** Whether a lexicon block with this prefix can hold a word that starts with `folded`. */
export function sharesPrefix(blockPrefix: string, folded: string): boolean {
  return blockPrefix.startsWith(folded) || folded.startsWith(blockPrefix);
}

export class Lexicon implements Speller {
  private readonly cache: Cache;
  private readonly part: Part<Directory>;
  private readonly blocks: Slots<LexiconBlock>;
  /** Of all words, and of those with a digit, which are far fewer to go through. */
  private readonly wordTexts: Slots<WordText>[] = [];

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
      return {
        firstSymbols,
        prefixLengths: new Uint8ClampedArray(prefixLengths),
        tierBlocks,
        firstKeys: new Map(),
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
    for (let block = 0; block < this.wordBlocks; block++) {
      if (!mayMatch || mayMatch(this.blockPrefix(block))) yield* this.blocks.get(block).terms();
    }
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
  *sift({ passesPrefix, passesWord }: Sieve): Generator<Term> {
    for (let block = 0; block < this.wordBlocks; block++) {
      if (passesPrefix(this.blockPrefix(block)) && this.hasWord(block, passesWord))
        yield* this.blocks.get(block).terms();
    }
  }

  /** The terms of every block in which a folded spelling may have one of the parts, in symbol order. */
  *termsContaining(parts: string[], fold: (word: string) => string, onBlock: () => void): Generator<Term> {
    const readBlock = (block: number, visit: Sieve["passesWord"]): void => {
      onBlock();
      this.hasWord(block, visit);
    };
    const kind = parts.every((part) => /\d/.test(part)) ? 1 : 0;
    // Loading spends the budget of the query at hand, so each load gets a slot of its own.
    if (!this.wordTexts[kind]?.has(0)) {
      this.wordTexts[kind] = this.cache.slots(
        () => new WordText(this.wordBlocks, readBlock, fold, kind === 1),
        ({ text }) => text.length,
      );
    }
    for (const block of this.wordTexts[kind].get(0).blocksWith(parts)) yield* this.blocks.get(block).terms();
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

  private get wordBlocks(): number {
    return this.part.directory.prefixLengths.length;
  }

  private hasWord(block: number, passes: Sieve["passesWord"]): boolean {
    const { codes, directory } = this.part;
    const first = directory.firstSymbols[block];
    const size = directory.firstSymbols[block + 1] - first;
    return blockPasses(passes, size, codes, this.part.peekBlock(block), rangeOf(this.tierStarts, first));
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
    const { tierBlocks } = this.part.directory;
    let low = tierBlocks[tier];
    let high = tierBlocks[tier + 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.firstKey(middle) <= key) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private firstKey(block: number): string {
    const { firstKeys } = this.part.directory;
    let key = firstKeys.get(block);
    if (key === undefined) {
      key = readFirstKey(this.part.codes, this.part.peekBlock(block));
      firstKeys.set(block, key);
      if (firstKeys.size % KEYS_BETWEEN_MEASURES === 0) this.part.measureDirectory();
    }
    return key;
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
