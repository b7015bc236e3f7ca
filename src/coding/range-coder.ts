// A range coder for short messages whose length in bits is stored elsewhere. A message is a binary fraction, and each
// step narrows the range that it lies in. A decision takes its chance's share of the range. A Huffman codeword of n
// bits takes 1 / 2^n of it, and so costs what it would cost as plain bits. A message ends at its last one: the reader
// supplies the zeros.
import { damaged } from "../base/errors.js";
import { withRoom } from "./arrays.js";
import type { BitReader, BitWriter } from "./bits.js";
import { CERTAINTY, CHANCE_BITS, chanceOfZero } from "./odds.js";

/** The longest codeword that a message can hold. */
export const CODEWORD_BITS = CHANCE_BITS;

/** A range smaller than this grows by a byte. With a carry, that still makes a small integer for V8. */
const LOW_BITS = 22;
const LEAST_RANGE = 1 << LOW_BITS;
const FIRST_BITS = 24;
const FIRST_RANGE = 1 << FIRST_BITS;

export class RangeEncoder {
  private low = 0;
  private range = FIRST_RANGE;
  /** The bytes so far, of which the first has only FIRST_BITS - LOW_BITS bits, each with a carry that has not been passed on. */
  private digits = new Uint16Array(1024);
  private length = 0;

  /** Returns the answer, 0 or 1, as the decoder does. So one model serves both. */
  decide(odds: number, known: number): number {
    const bound = Math.imul(this.range >> CHANCE_BITS, chanceOfZero(odds));
    // Without a branch, which would be mispredicted whenever the model is.
    this.low = (this.low + (bound & (0 - known))) | 0;
    this.range = (bound + ((this.range - bound - bound) & (0 - known))) | 0;
    while (this.range < LEAST_RANGE) this.shift();
    return known;
  }

  write(codeword: number, length: number): void {
    const share = (this.range >> CODEWORD_BITS) << (CODEWORD_BITS - length);
    this.low = (this.low + Math.imul(share, codeword)) | 0;
    this.range = share;
    while (this.range < LEAST_RANGE) this.shift();
  }

  /** Appends the shortest message that lies in the range, and starts a new one. */
  finish(writer: BitWriter): void {
    const high = this.low + this.range - 1;
    const spareBits = 31 - Math.clz32((this.low - 1) ^ high);
    this.low = (high >> spareBits) << spareBits;
    this.shift();
    const { digits } = this;
    let last = this.length - 1;
    for (let at = last; at > 0; at--) {
      digits[at - 1] += digits[at] >> 8;
      digits[at] &= 255;
    }
    while (last >= 0 && digits[last] === 0) last--;
    for (let at = 0; at <= last; at++) {
      const zeros = at === last ? 31 - Math.clz32(digits[at] & -digits[at]) : 0;
      writer.write(digits[at] >> zeros, (at === 0 ? FIRST_BITS - LOW_BITS : 8) - zeros);
    }
    this.low = this.length = 0;
    this.range = FIRST_RANGE;
  }

  private shift(): void {
    if (this.length === this.digits.length) this.digits = withRoom(this.digits, this.length + 1);
    this.digits[this.length++] = this.low >> LOW_BITS;
    this.low = (this.low & (LEAST_RANGE - 1)) << 8;
    this.range <<= 8;
  }
}

export class RangeDecoder {
  /** How far the message lies above the bottom of the range. */
  private offset = 0;
  private range = 0;
  /** The message, and after it a byte of zeros that stands for all that follow. */
  private bytes = new Uint8Array(1024);
  private length = 0;
  /** How many bytes have been taken, those zeros included. */
  private taken = 0;

  /** Starts on the next `bits` of the reader, which it copies. */
  open(reader: BitReader, bits: number): void {
    const length = (bits + 7) >>> 3;
    const bytes = withRoom(this.bytes, length + 4);
    for (let at = 0; at < length; at++) bytes[at] = reader.window(reader.position + 8 * at) >>> 24;
    if (length > 0) bytes[length - 1] &= 0xff << (8 * length - bits);
    bytes[length] = bytes[length + 1] = bytes[length + 2] = 0;
    this.bytes = bytes;
    this.length = length;
    this.taken = 3;
    this.offset = (bytes[0] << 16) | (bytes[1] << 8) | bytes[2];
    this.range = FIRST_RANGE;
  }

  decide(odds: number): number {
    const bound = Math.imul(this.range >> CHANCE_BITS, chanceOfZero(odds));
    const ones = (bound - 1 - this.offset) >> 31;
    this.offset = (this.offset - (bound & ones)) | 0;
    this.range = (bound + ((this.range - bound - bound) & ones)) | 0;
    while (this.range < LEAST_RANGE) this.shift();
    return ones & 1;
  }

  /** CODEWORD_BITS bits that start with the next codeword. `skip` must follow. */
  peek(): number {
    const bits = (this.offset / (this.range >> CODEWORD_BITS)) | 0;
    if (bits >= CERTAINTY) throw damaged("some bits are no codeword");
    return bits;
  }

  /** Passes the codeword that is the first `length` of the `bits` that `peek` gave. */
  skip(bits: number, length: number): void {
    const share = (this.range >> CODEWORD_BITS) << (CODEWORD_BITS - length);
    this.offset = (this.offset - Math.imul(share, bits >> (CODEWORD_BITS - length))) | 0;
    this.range = share;
    while (this.range < LEAST_RANGE) this.shift();
  }

  /** The information in all that has been read, in bits and fractions of one. */
  get cost(): number {
    return 8 * this.taken - Math.log2(this.range);
  }

  /** Throws if the message goes on beyond what `finish` would have written here. */
  checkEnd(): void {
    if (this.length > this.taken - 2) throw damaged("a passage does not end where its bits do");
  }

  private shift(): void {
    this.offset = (this.offset << 8) | this.bytes[Math.min(this.taken, this.length)];
    this.taken = (this.taken + 1) | 0;
    this.range <<= 8;
  }
}
