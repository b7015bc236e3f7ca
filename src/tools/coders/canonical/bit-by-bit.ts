// Walks down a canonical code one bit a step. It needs no table, and takes codewords of any length.
import { type BitReader, WINDOW_BITS } from "../../../coding/bits.js";
import type { CanonicalCode } from "./code.js";

export function readBitByBit(code: CanonicalCode, reader: BitReader): number {
  const { leaves, firstIndex, sorted } = code;
  if (code.longest === 0) return sorted[0];
  // The node's place among those of its level, where the leaves come first.
  let place = 0;
  let length = 0;
  for (;;) {
    let window = reader.window(reader.position + length);
    for (let left = WINDOW_BITS; left > 0; left--) {
      place = 2 * place + (window >>> 31);
      window <<= 1;
      length++;
      if (place < leaves[length]) {
        reader.position += length;
        return sorted[firstIndex[length] + place];
      }
      place -= leaves[length];
    }
  }
}

export function decodeBitByBit(code: CanonicalCode, reader: BitReader, symbols: Uint32Array): void {
  for (let at = 0; at < symbols.length; at++) symbols[at] = readBitByBit(code, reader);
}
