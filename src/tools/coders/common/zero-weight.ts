// Knuth's code for the symbols of weight zero, which share one leaf. With 2^e + r of them, the first 2r in the list
// take e + 1 bits and the others e.
import { type BitReader, BitWriter } from "../../../coding/bits.js";
import type { CoderFacts, Message } from "./coder.js";

export class ZeroWeightSymbols {
  private readonly list: Int32Array;
  /** Each symbol's place in the list, or -1. */
  private readonly indexOf: Int32Array;

  /** At first the list is the whole alphabet, in order. */
  constructor(public size: number) {
    this.list = new Int32Array(size);
    for (let symbol = 0; symbol < size; symbol++) this.list[symbol] = symbol;
    this.indexOf = this.list.slice();
  }

  has(symbol: number): boolean {
    return this.indexOf[symbol] >= 0;
  }

  add(symbol: number): void {
    this.list[this.size] = symbol;
    this.indexOf[symbol] = this.size++;
  }

  /** The last of the list takes the symbol's place. */
  remove(symbol: number): void {
    const last = this.list[--this.size];
    this.list[this.indexOf[symbol]] = last;
    this.indexOf[last] = this.indexOf[symbol];
    this.indexOf[symbol] = -1;
  }

  write(symbol: number, writer: BitWriter): void {
    const width = 31 - Math.clz32(this.size);
    const excess = this.size - (1 << width);
    const place = this.indexOf[symbol];
    if (place < 2 * excess) writer.write(place, width + 1);
    else writer.write(place - excess, width);
  }

  read(reader: BitReader): number {
    const width = 31 - Math.clz32(this.size);
    const excess = this.size - (1 << width);
    const head = reader.read(width);
    return this.list[head < excess ? 2 * head + reader.read(1) : head + excess];
  }
}

/** What it costs to name each symbol once, at its first occurrence. The shape of the tree has no part in that. */
export function namingFacts({ symbols, alphabetSize }: Message): CoderFacts {
  const unseen = new ZeroWeightSymbols(alphabetSize);
  const names = new BitWriter();
  for (let at = 0; at < symbols.length; at++) {
    if (!unseen.has(symbols[at])) continue;
    unseen.write(symbols[at], names);
    unseen.remove(symbols[at]);
  }
  return { namingBits: names.bitLength };
}
