import { damaged } from "../../../base/errors.js";
import type { Slots } from "../../../cache/cache.js";
import { lowerBound, rangeOf } from "../../../coding/arrays.js";
import type { BitReader } from "../../../coding/bits.js";
import { startsOf } from "../../../coding/varints.js";
import type { Header } from "../../format/header.js";
import { WORD_TIERS } from "../../format/layout.js";
import { Part, type PartPlace } from "../../format/part.js";
import { packPosting } from "../postings/format.js";
import {
  CONTEXTS,
  contextAfter,
  documentsContext,
  FIRST_PASSAGE,
  HASHED,
  hashOf,
  ID,
  ID_BLOCKS,
  KNOWN,
  ONE_OCCURRENCE,
  SIZE,
  SYMBOL,
  SYMBOL_COUNT,
} from "./format.js";

const MOST_COUNT = 255;

/** Where a term is written in another way. */
export interface SubwordEntry {
  postings: Uint32Array;
  /** Ascending. All of their postings count too. */
  symbols: number[];
  /** How many have any of them, deleted or not. */
  documents: number;
}

interface Directory {
  idCounts: Float64Array;
  /** By block of entries. */
  firstEntries: Int32Array;
}

export class Subwords {
  private readonly part: Part<Directory> | undefined;
  private readonly ids: Slots<Int32Array>;
  /**
   * A decoded block starts with where each entry's postings and its symbols start in it, and where the last end. An
   * entry's documents follow its symbols.
   */
  private readonly blocks: Slots<Uint32Array>;

  constructor(
    place: PartPlace,
    private readonly header: Header,
  ) {
    const blockBytes = place.bounds[3] - place.bounds[2];
    const parse = ([idCounts, blockEntries]: Float64Array[], blocks: number): Directory => {
      const firstEntries = startsOf(blockEntries);
      const entries = firstEntries[blockEntries.length];
      const consistent =
        blocks === ID_BLOCKS + blockEntries.length &&
        entries === idCounts[KNOWN] + idCounts[HASHED] &&
        entries <= 8 * blockBytes;
      if (!consistent) throw damaged("the directory of subwords contradicts itself");
      return { idCounts, firstEntries };
    };
    this.part = blockBytes > 0 ? new Part(place, CONTEXTS, 2, parse) : undefined;
    const sizeOf = (array: ArrayBufferView): number => array.byteLength;
    this.ids = place.cache.slots((kind) => this.readIds(kind), sizeOf, { essential: true });
    this.blocks = place.cache.slots((block) => this.readBlock(block), sizeOf);
  }

  /** For a term that the lexicon has. */
  ofTerm(firstSymbol: number): SubwordEntry | undefined {
    if (!this.part) return undefined;
    const ids = this.ids.get(KNOWN);
    const at = lowerBound(ids, firstSymbol);
    return at < ids.length && ids[at] === firstSymbol ? this.entry(at) : undefined;
  }

  /** For a term that the lexicon lacks: the entries of which one may be its own. */
  candidatesFor(key: string): SubwordEntry[] {
    if (!this.part) return [];
    const ids = this.ids.get(HASHED);
    const hash = hashOf(key, ids.length);
    const entries: SubwordEntry[] = [];
    for (let at = lowerBound(ids, hash); at < ids.length && ids[at] === hash; at++) {
      entries.push(this.entry(this.part.directory.idCounts[KNOWN] + at));
    }
    return entries;
  }

  private get filled(): Part<Directory> {
    return this.part as Part<Directory>;
  }

  private entry(number: number): SubwordEntry {
    const { firstEntries } = this.filled.directory;
    const block = rangeOf(firstEntries, number);
    const numbers = this.blocks.get(block);
    const at = 2 * (number - firstEntries[block]);
    const symbols = Array.from(numbers.subarray(numbers[at + 1], numbers[at + 2] - 1));
    return {
      postings: numbers.subarray(numbers[at], numbers[at + 1]),
      symbols,
      documents: numbers[numbers[at + 2] - 1],
    };
  }

  private readIds(kind: number): Int32Array {
    const { codes, directory } = this.filled;
    const ids = new Int32Array(directory.idCounts[kind]);
    const reader = this.filled.bits(kind);
    for (let at = 0, id = 0; at < ids.length; at++) {
      id += codes.getNumber(ID + kind, reader);
      ids[at] = id;
    }
    reader.checkEnd();
    return ids;
  }

  private readBlock(block: number): Uint32Array {
    const { firstEntries, idCounts } = this.filled.directory;
    const { codes } = this.filled;
    const reader = this.filled.bits(ID_BLOCKS + block);
    const entries = firstEntries[block + 1] - firstEntries[block];
    const kind = firstEntries[block] < idCounts[KNOWN] ? KNOWN : HASHED;
    const numbers = new Array<number>(2 * entries + 1).fill(2 * entries + 1);
    for (let entry = 0; entry < entries; entry++) {
      const size = codes.getNumber(SIZE + kind, reader);
      this.readPostings(reader, size >> 1, numbers);
      numbers[2 * entry + 1] = numbers.length;
      if (size & 1) this.readSymbols(reader, numbers);
      numbers.push(size === ONE_OCCURRENCE ? 1 : 1 + codes.getNumber(documentsContext(size), reader));
      numbers[2 * entry + 2] = numbers.length;
    }
    reader.checkEnd();
    return new Uint32Array(numbers);
  }

  private readPostings(reader: BitReader, occurrences: number, into: number[]): void {
    const { codes } = this.filled;
    for (let at = 0, passage = 0, count = 0, context = FIRST_PASSAGE; at < occurrences; at++) {
      const distance = codes.getNumber(context, reader);
      context = contextAfter(at > 0 ? distance : 0);
      passage += distance;
      if (passage >= this.header.passages) throw damaged("a spelling lies outside its segment");
      const repeats = at > 0 && distance === 0;
      count = repeats ? Math.min(count + 1, MOST_COUNT) : 1;
      into[repeats ? into.length - 1 : into.length] = packPosting(passage, count);
    }
  }

  private readSymbols(reader: BitReader, into: number[]): void {
    const { codes } = this.filled;
    for (let left = codes.getNumber(SYMBOL_COUNT, reader), symbol = 0; left >= 0; left--) {
      symbol += codes.getNumber(SYMBOL, reader);
      if (symbol >= this.header.tierStarts[WORD_TIERS]) throw damaged("a spelling names no word");
      into.push(symbol);
    }
  }
}
