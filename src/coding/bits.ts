// Bit streams. Bits fill each byte from its most significant end; a stream holds fewer than 2^32 of them.
import { damaged } from "../base/errors.js";
import { viewOf, withRoom } from "./arrays.js";

/** The bits of a window that are always valid: 32, less up to 7 shifted out. */
export const WINDOW_BITS = 25;

export class BitWriter {
  private bytes: Uint8Array;
  private view: DataView;
  private byteCount = 0;
  /** The last `pendingBits` bits written, which do not fill a byte yet. */
  private pending = 0;
  private pendingBits = 0;

  constructor(expectedBytes = 256) {
    this.bytes = new Uint8Array(expectedBytes + 4);
    this.view = new DataView(this.bytes.buffer);
  }

  get bitLength(): number {
    return this.byteCount * 8 + this.pendingBits;
  }

  /** Appends `value`, which must be below 2^count, in `count` <= 24 bits. */
  write(value: number, count: number): void {
    if (this.byteCount + 4 > this.bytes.length) this.grow();
    const bits = this.pendingBits + count;
    const pending = (this.pending << count) | value;
    // Always storing four bytes is cheaper than a loop; those past the end are overwritten by the next call.
    this.view.setInt32(this.byteCount, pending << (32 - bits));
    this.byteCount += bits >>> 3;
    this.pendingBits = bits & 7;
    this.pending = pending & ((1 << (bits & 7)) - 1);
  }

  /** Like `write`, for up to 53 bits. */
  writeWide(value: number, count: number): void {
    if (count > 24) {
      this.writeWide(Math.floor(value / 2 ** 24), count - 24);
      this.write(value % 2 ** 24, 24);
    } else this.write(value, count);
  }

  /** Pads with zeros to a whole byte, and returns the length in bytes. */
  align(): number {
    this.write(0, -this.pendingBits & 7);
    return this.byteCount;
  }

  /** The bytes so far, the last one padded with zeros. They are shared with the writer. */
  finish(): Uint8Array {
    return this.bytes.subarray(0, Math.ceil(this.bitLength / 8));
  }

  private grow(): void {
    this.bytes = withRoom(this.bytes, this.byteCount + 4);
    this.view = new DataView(this.bytes.buffer);
  }
}

export class BitReader {
  private readonly view: DataView;
  /** The last byte at which four can be loaded. */
  private readonly lastWhole: number;

  constructor(
    readonly bytes: Uint8Array,
    /** In bits. Decoders move it themselves after looking at `window`. */
    public position = 0,
  ) {
    this.view = viewOf(bytes);
    this.lastWhole = bytes.length - 4;
  }

  /** The bits from `position` on, at the top of an int32. Zeros follow the stream's end; starting past it throws. */
  window(position: number): number {
    const at = position >>> 3;
    return (at <= this.lastWhole ? this.view.getInt32(at) : this.tail(position)) << (position & 7);
  }

  /** Reads `count` <= 24 bits. */
  read(count: number): number {
    // Two shifts, because a shift by 32 would do nothing.
    const value = (this.window(this.position) >>> 1) >>> (31 - count);
    this.position += count;
    return value;
  }

  /** Like `read`, for up to 53 bits. */
  readWide(count: number): number {
    return count > 24 ? this.readWide(count - 24) * 2 ** 24 + this.read(24) : this.read(count);
  }

  /** Throws if the last read took bits from beyond the end. */
  checkEnd(): void {
    if (this.position > this.bytes.length * 8) throw damaged("the coded data ends too early");
  }

  private tail(position: number): number {
    if (position > this.bytes.length * 8) throw damaged("the coded data ends too early");
    let bits = 0;
    for (let at = position >>> 3, shift = 24; at < this.bytes.length; at++, shift -= 8) bits |= this.bytes[at] << shift;
    return bits;
  }
}
