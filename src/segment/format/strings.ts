// Strings in Huffman-coded blocks, a UTF-16 unit at a time, each in the context of the one before.
//
//   unit below 128   the symbol of that number
//   any other unit   the symbol 128 + its high byte, then its low byte in a context chosen by the high byte
//   the end          the symbol END

import { damaged } from "../../base/errors.js";
import { withRoom } from "../../coding/arrays.js";
import type { BitReader } from "../../coding/bits.js";
import type { ContextDecoder, ContextEncoder } from "../../coding/context-codes.js";
import { type StringPool, unitAt } from "../../text/string-pool.js";
import { unitsToString } from "../../text/units.js";

/** Each kind of string takes this many contexts: 128 for the previous unit's low 7 bits, 128 for high bytes. */
export const STRING_CONTEXTS = 256;
const END = 384;

export function sharedPrefix(a: string, b: string): number {
  const most = Math.min(a.length, b.length);
  let length = 0;
  while (length < most && a.charCodeAt(length) === b.charCodeAt(length)) length++;
  return length;
}

/** Puts a string from unit `from` on, in the contexts from `base` on, except that the first symbol is in `firstContext`. */
export function putString(
  out: ContextEncoder,
  base: number,
  firstContext: number,
  { units, starts }: StringPool,
  index: number,
  from: number,
): void {
  let context = firstContext;
  for (let at = starts[index] + from, end = starts[index + 1]; at < end; at++) {
    const unit = units[at];
    if (unit >= 128) {
      out.put(context, 128 + (unit >> 8));
      context = base + 128 + ((unit >> 8) & 127);
    }
    out.put(context, unit & 255);
    context = base + (unit & 127);
  }
  out.put(context, END);
}

/** What `UnitBuffer.contextAt` gives for the same string. */
export function contextIn(pool: StringPool, index: number, at: number): number {
  return at >= 0 ? Math.max(0, unitAt(pool, index, at)) & 127 : 0;
}

/** A growing run of UTF-16 units. */
export class UnitBuffer {
  units = new Uint16Array(256);
  length = 0;

  /** Cuts back to the prefix that the next string shares. */
  keep(length: number): void {
    if (length < 0 || length > this.length) throw damaged("a string shares more than its neighbour has");
    this.length = length;
  }

  /** Lets go of the memory that one very long string took. */
  shrink(): void {
    if (this.units.length <= 1 << 20) return;
    this.units = new Uint16Array(256);
    this.length = 0;
  }

  append(source: Uint16Array, from: number, to: number): void {
    let { length } = this;
    if (length + to - from > this.units.length) this.units = withRoom(this.units, length + to - from);
    const { units } = this;
    for (let at = from; at < to; at++) units[length++] = source[at];
    this.length = length;
  }

  /** Appends what `putString` wrote. */
  read(codes: ContextDecoder, reader: BitReader, base: number, firstContext: number): void {
    let { units, length } = this;
    for (let symbol = codes.get(firstContext, reader); symbol !== END; ) {
      const unit = symbol < 128 ? symbol : ((symbol - 128) << 8) | codes.get(base + 128 + (symbol & 127), reader);
      if (length === units.length) units = this.units = withRoom(units, length + 1);
      units[length++] = unit;
      symbol = codes.get(base + (unit & 127), reader);
    }
    this.length = length;
  }

  /** The low 7 bits of the unit at `at`, or 0 if there is none: a context for what follows. */
  contextAt(at: number): number {
    return at >= 0 && at < this.length ? this.units[at] & 127 : 0;
  }

  toString(): string {
    return unitsToString(this.units, 0, this.length);
  }
}

/** What `UnitBuffer.contextAt` gives for the same text. */
export function contextAt(text: string, at: number): number {
  return at >= 0 && at < text.length ? text.charCodeAt(at) & 127 : 0;
}
