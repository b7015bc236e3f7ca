// Moffat and Turpin's decoder. Left-aligned, the codewords of each length fill one interval, so comparisons find a
// codeword's length; a table on the first bits says where to start comparing.
import type { BitReader } from "../../../coding/bits.js";
import { readBitByBit } from "./bit-by-bit.js";
import { type CanonicalCode, FAST_BITS } from "./code.js";

/** Works on `bits`: the next FAST_BITS of the stream as a number. */
export class LengthSearch {
  /** By length, the least `bits` that start a longer codeword. */
  private readonly limit = new Int32Array(FAST_BITS + 2).fill(1 << FAST_BITS);
  /** By length, what turns a codeword into its index in `sorted`. */
  private readonly offset = new Int32Array(FAST_BITS + 1);
  private readonly shortest: Uint8Array;
  private readonly shift: number;

  constructor(
    private readonly code: CanonicalCode,
    tableBits: number,
  ) {
    for (let length = 0; length <= Math.min(code.longest, FAST_BITS); length++) {
      const end = (1 << length) - code.inner[length];
      this.limit[length] = end << (FAST_BITS - length);
      this.offset[length] = code.firstIndex[length + 1] - end;
    }
    this.offset[0] = 0;
    this.shift = FAST_BITS - tableBits;
    this.shortest = new Uint8Array(1 << tableBits);
    for (let prefix = 0, length = 0; prefix < this.shortest.length; prefix++) {
      while (prefix << this.shift >= this.limit[length]) length++;
      this.shortest[prefix] = length;
    }
  }

  /** FAST_BITS + 1 stands for any greater length. */
  lengthAt(bits: number): number {
    let length = this.shortest[bits >>> this.shift];
    while (bits >= this.limit[length]) length++;
    return length;
  }

  indexAt(bits: number, length: number): number {
    return this.offset[length] + (bits >>> (FAST_BITS - length));
  }

  read(reader: BitReader): number {
    const bits = reader.window(reader.position) >>> (32 - FAST_BITS);
    const length = this.lengthAt(bits);
    if (length > FAST_BITS) return readBitByBit(this.code, reader);
    reader.position += length;
    return this.code.sorted[this.indexAt(bits, length)];
  }
}

export function decodeMoffatTurpin(code: CanonicalCode, reader: BitReader, symbols: Uint32Array, bits: number): void {
  const search = new LengthSearch(code, bits);
  for (let at = 0; at < symbols.length; at++) symbols[at] = search.read(reader);
}
