// A list of whole numbers, any of which can be read alone. The reader knows its length.
//
//   a varint of 32 × the least number + a width; each number less the least, in that many bits; padding to a byte

import { damaged } from "../../../base/errors.js";
import { BitReader, type BitWriter } from "../../../coding/bits.js";
import { pushVarint, VarintReader } from "../../../coding/varints.js";

const MOST_WIDTH = 24;
const WIDTHS = 32;

export function writePackedList(out: BitWriter, list: number[]): void {
  let least = list[0] ?? 0;
  let most = least;
  for (const number of list) {
    if (number < least) least = number;
    if (number > most) most = number;
  }
  const width = 32 - Math.clz32(most - least);
  const head: number[] = [];
  pushVarint(head, WIDTHS * least + width);
  for (const byte of head) out.write(byte, 8);
  if (width > 0) for (const number of list) out.write(number - least, width);
  out.align();
}

export class PackedList {
  /** The byte after its last. */
  readonly end: number;
  private readonly least: number;
  private readonly width: number;
  private readonly firstBit: number;
  private readonly reader: BitReader;

  constructor(
    bytes: Uint8Array,
    start: number,
    readonly length: number,
  ) {
    const head = new VarintReader(bytes);
    head.position = start;
    const number = head.next();
    this.least = (number / WIDTHS) | 0;
    this.width = (number % WIDTHS) | 0;
    this.firstBit = 8 * head.position;
    this.end = head.position + Math.ceil((length * this.width) / 8);
    const isSound = number < WIDTHS * 2 ** MOST_WIDTH && this.width <= MOST_WIDTH && this.end <= bytes.length;
    if (!isSound) throw damaged("a list in the metadata is malformed");
    this.reader = new BitReader(bytes);
  }

  at(index: number): number {
    const { least, width } = this;
    return width === 0 ? least : least + (this.reader.window(this.firstBit + index * width) >>> (32 - width));
  }

  isAll(number: number): boolean {
    return this.width === 0 && this.least === number;
  }

  /** Of the numbers in [from, to). */
  sum(from: number, to: number): number {
    if (this.width === 0) return this.least * (to - from);
    let sum = 0;
    for (let index = from; index < to; index++) sum += this.at(index);
    return sum;
  }
}
