// What the two parts that predict a passage, `guesses` and `gapModel`, have in common.
//
//   directory   adds [the symbols that its blocks cover, the size of all their entries in memory]
//   block 0     what every passage needs
//   the others  each for BLOCK_SYMBOLS words, and read when one of them comes up: how many have an entry, and for each
//               the symbols skipped and its entry. A block with none is empty.
//   weights     how many are not 0; for each of those, the weights skipped and its value

import { damaged } from "../../../base/errors.js";
import type { BitReader } from "../../../coding/bits.js";
import type { ContextDecoder } from "../../../coding/context-codes.js";
import { unzigzag, zigzag } from "../../../coding/varints.js";
import { Part, type PartBytes, type PartEncoder, type PartPlace } from "../../format/part.js";

/** Only words below this can have an entry. Frequent words have the lowest symbols. */
export const MAX_KNOWN_SYMBOLS = 2 ** 16;
/** The place of an entry fits 16 bits. */
export const MAX_ENTRY_SIZE = 2 ** 16 - 1;
const BLOCK_BITS = 5;
const BLOCK_SYMBOLS = 1 << BLOCK_BITS;

const ENTRIES = 0;
const SYMBOLS_SKIPPED = 1;
const WEIGHTS = 2;
const WEIGHTS_SKIPPED = 3;
const WEIGHT = 4;
/** A part's own contexts follow. */
export const SHARED_CONTEXTS = 5;

export type TablePart = Part<{ symbols: number; entrySize: number }>;

export function openTablePart(place: PartPlace, contexts: number, words: number): TablePart {
  return new Part(place, contexts, 1, ([[symbols, entrySize]]) => {
    if (!(symbols <= Math.min(words, MAX_KNOWN_SYMBOLS) && entrySize <= MAX_ENTRY_SIZE)) {
      throw damaged("a table is larger than its segment allows");
    }
    return { symbols: symbols | 0, entrySize: entrySize | 0 };
  });
}

/** Says where each word's entry is in memory, or 0 if it has none. */
export class WordPlaces {
  private readonly isRead: Uint8Array;

  /** `readEntry` gives the place where it put the entry. Without it, `places` is complete. */
  constructor(
    readonly places: Uint16Array,
    private readonly part?: TablePart,
    private readonly readEntry?: (codes: ContextDecoder, reader: BitReader) => number,
  ) {
    this.isRead = new Uint8Array((places.length >> BLOCK_BITS) + 1).fill(part ? 0 : 1);
  }

  of(symbol: number): number {
    if (symbol >= this.places.length) return 0;
    if (this.isRead[symbol >> BLOCK_BITS] === 0) this.readBlock(symbol >> BLOCK_BITS);
    return this.places[symbol];
  }

  private readBlock(block: number): void {
    const { part, readEntry, places } = this;
    if (part && readEntry && part.blockLength(block + 1) > 0) {
      const { codes } = part;
      const reader = part.bits(block + 1);
      for (let left = codes.getNumber(ENTRIES, reader), symbol = block * BLOCK_SYMBOLS; left > 0; left--) {
        symbol += codes.getNumber(SYMBOLS_SKIPPED, reader);
        if (symbol >> BLOCK_BITS !== block) throw damaged("an entry lies outside its block");
        places[symbol++] = readEntry(codes, reader);
      }
    }
    this.isRead[block] = 1;
  }
}

/** After block 0 has been put, puts the entries of some ascending symbols. */
export function finishTablePart(
  out: PartEncoder,
  symbols: number[],
  entrySize: number,
  putEntry: (symbol: number) => void,
): PartBytes {
  out.endBlock();
  for (let first = 0, from = 0, to = 0; from < symbols.length; first += BLOCK_SYMBOLS, from = to) {
    while (to < symbols.length && symbols[to] < first + BLOCK_SYMBOLS) to++;
    if (to > from) out.putNumber(ENTRIES, to - from);
    for (let at = from; at < to; at++) {
      out.putNumber(SYMBOLS_SKIPPED, symbols[at] - (at > from ? symbols[at - 1] + 1 : first));
      putEntry(symbols[at]);
    }
    out.endBlock();
  }
  return out.finish([[(symbols.at(-1) ?? -1) + 1, entrySize]]);
}

export function placesInUse(weights: Int8Array | Uint16Array): number[] {
  const used: number[] = [];
  for (let at = 0; at < weights.length; at++) if (weights[at] !== 0) used.push(at);
  return used;
}

export function putWeights(out: PartEncoder, weights: Int8Array): void {
  const used = placesInUse(weights);
  out.putNumber(WEIGHTS, used.length);
  used.forEach((at, index) => {
    out.putNumber(WEIGHTS_SKIPPED, at - (index > 0 ? used[index - 1] + 1 : 0));
    out.putNumber(WEIGHT, zigzag(weights[at]));
  });
}

/** Adds them to those in [from, to). */
export function readWeights(codes: ContextDecoder, reader: BitReader, into: Int8Array, from: number, to: number): void {
  for (let left = codes.getNumber(WEIGHTS, reader), at = from; left > 0; left--) {
    at += codes.getNumber(WEIGHTS_SKIPPED, reader);
    if (at >= to || at >= into.length) throw damaged("a weight lies outside its table");
    into[at++] += unzigzag(codes.getNumber(WEIGHT, reader));
  }
}
