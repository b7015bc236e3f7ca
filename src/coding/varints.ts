// Whole numbers in seven bits a byte, low bits first; the top bit says that more follow.
import { damaged } from "../base/errors.js";

/** Lists of numbers below 2^53: their count, then each list as its length and its numbers. */
export function packLists(lists: ArrayLike<number>[]): Uint8Array {
  const bytes: number[] = [];
  pushVarint(bytes, lists.length);
  for (const list of lists) {
    pushVarint(bytes, list.length);
    for (let at = 0; at < list.length; at++) pushVarint(bytes, list[at]);
  }
  return Uint8Array.from(bytes);
}

export function pushVarint(bytes: number[], value: number): void {
  let rest = value;
  for (; rest > 0x7f; rest = Math.floor(rest / 0x80)) bytes.push((rest % 0x80) | 0x80);
  bytes.push(rest);
}

export class VarintReader {
  position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  next(): number {
    let value = 0;
    for (let scale = 1; scale < 2 ** 53 && this.position < this.bytes.length; scale *= 0x80) {
      const byte = this.bytes[this.position++];
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
    throw damaged("a number is cut short");
  }

  /** Reads what `packLists` wrote. */
  lists(): Float64Array[] {
    return Array.from({ length: this.nextLength() }, () => this.list());
  }

  private list(): Float64Array {
    const { bytes } = this;
    const list = new Float64Array(this.nextLength());
    for (let at = 0; at < list.length; at++) {
      const isShort = this.position < bytes.length && bytes[this.position] < 0x80;
      list[at] = isShort ? bytes[this.position++] : this.next();
    }
    return list;
  }

  private nextLength(): number {
    const length = this.next();
    if (length > this.bytes.length - this.position) throw damaged("a list is longer than its data");
    return length;
  }
}

/** The running sums of `sizes`, from 0 to their total. */
export function startsOf(sizes: ArrayLike<number>): Int32Array {
  const starts = new Int32Array(sizes.length + 1);
  for (let at = 0; at < sizes.length; at++) {
    const end = starts[at] + sizes[at];
    if (end >= 2 ** 31) throw damaged("a directory's sizes are too large");
    starts[at + 1] = end;
  }
  return starts;
}

/** Folds signed numbers onto 0, 1, 2... as 0, -1, 1, -2, 2... */
export function zigzag(value: number): number {
  return value < 0 ? -2 * value - 1 : 2 * value;
}

export function unzigzag(value: number): number {
  return value & 1 ? -((value + 1) / 2) : value / 2;
}
