import { startsOf } from "../../../coding/varints.js";
import { impliesSpace } from "../../../text/tokenizer.js";
import type { UnitBuffer } from "../../format/strings.js";
import type { LexiconBlock } from "./block.js";
import type { TraitSource } from "./traits.js";

/** A passage as symbols: `length` words, and what stands before each and after the last, a separator or IMPLIED. */
export interface Symbols {
  readonly words: Int32Array;
  readonly gaps: Int32Array;
  readonly length: number;
}

export interface Speller extends TraitSource {
  /** Appends a passage's text. Only the lexicon itself fills `bounds`. */
  spell(passage: Symbols, endsField: boolean, into: UnitBuffer, bounds?: number[]): void;
}

/** Every spelling of a segment at once. Reading all documents takes 1.4 times as long through the lexicon's blocks. */
export class SpellingTable implements Speller {
  /** Each spelling, and after it a space. The first is an empty one for IMPLIED, so symbol s is entry s + 1. */
  private readonly pool: Uint16Array;
  /** Two numbers an entry: its start, and its length times two, plus one if it implies a space. */
  private readonly entries: Int32Array;
  private readonly traits: Uint16Array;

  constructor(blocks: LexiconBlock[], symbols: number) {
    const size = startsOf(blocks.map((block) => block.starts[block.size] + block.size))[blocks.length];
    this.pool = new Uint16Array(size).fill(0x20);
    this.entries = new Int32Array(2 * (symbols + 1));
    this.traits = new Uint16Array(symbols);
    let end = 0;
    for (const block of blocks) end = this.addBlock(block, end);
  }

  spell({ words, gaps, length }: Symbols, endsField: boolean, into: UnitBuffer): void {
    let space = 0;
    this.append(gaps[0], 0, into);
    for (let at = 0; at < length; at++) {
      // IMPLIED is the only negative gap.
      space = this.entries[2 * words[at] + 3] & (gaps[at + 1] >>> 31);
      this.append(words[at], space, into);
      this.append(gaps[at + 1], 0, into);
    }
    if (endsField) into.length -= space;
  }

  traitsOf(symbol: number): number {
    return this.traits[symbol];
  }

  private append(symbol: number, space: number, into: UnitBuffer): void {
    const start = this.entries[2 * symbol + 2];
    into.append(this.pool, start, start + (this.entries[2 * symbol + 3] >> 1) + space);
  }

  private addBlock(block: LexiconBlock, start: number): number {
    const { firstSymbol, size, starts, units } = block;
    block.copyTraits(this.traits);
    let end = start;
    for (let own = 0; own < size; own++, end++) {
      const entry = 2 * (firstSymbol + own + 1);
      this.entries[entry] = end;
      this.entries[entry + 1] = 2 * (starts[own + 1] - starts[own]) + (impliesSpace(units[starts[own]]) ? 1 : 0);
      for (let at = starts[own]; at < starts[own + 1]; at++) this.pool[end++] = units[at];
    }
    return end;
  }
}
