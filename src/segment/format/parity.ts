// Nearly every document needs the front of its segment: the header, the models and the lexicon. So a large segment ends
// with the means to rebuild any one lost stretch of it. They are found from the end, since the header may be what is lost.
//
//   parity   PARITY_SPAN bytes, each the XOR of the covered bytes at its offset modulo that span;
//            how many bytes are covered, and their CRC-32, in 4 bytes each, little-endian
import { crc32 } from "#platform";
import { concatBytes, viewOf } from "../../coding/arrays.js";
import type { ByteSource } from "./part.js";

/** The longest stretch that can be rebuilt. No chunk of storage is longer. */
const PARITY_SPAN = 8192;
const PARITY_BYTES = PARITY_SPAN + 8;
/** In a smaller segment, parity would take too large a share, and the models are hardly longer than the header's chunk. */
const LEAST_SEGMENT_BYTES = 64 * PARITY_SPAN;

/** For a segment whose other parts have this many bytes. */
export function parityLength(bytes: number): number {
  return bytes >= LEAST_SEGMENT_BYTES ? PARITY_BYTES : 0;
}

/** Writes the parity into the end of a segment. It covers one span past the front, to include its whole last chunk. */
export function writeParity(segment: Uint8Array, frontBytes: number): void {
  const start = segment.length - PARITY_BYTES;
  segment.set(parityOf(segment.subarray(0, Math.min(start, frontBytes + PARITY_SPAN))), start);
}

function parityOf(covered: Uint8Array): Uint8Array {
  const parity = new Uint8Array(PARITY_BYTES);
  for (let at = 0; at < covered.length; at++) parity[at % PARITY_SPAN] ^= covered[at];
  viewOf(parity).setUint32(PARITY_SPAN, covered.length, true);
  viewOf(parity).setUint32(PARITY_SPAN + 4, crc32(covered), true);
  return parity;
}

/** Reads the end of a segment as its parity. Only the CRC can tell whether it really is one. */
function readParity(source: ByteSource): { parity: Uint8Array; covered: number } | undefined {
  if (source.length < LEAST_SEGMENT_BYTES) return undefined;
  const parity = source.read(source.length - PARITY_BYTES, source.length);
  const covered = viewOf(parity).getUint32(PARITY_SPAN, true);
  return covered <= source.length - PARITY_BYTES ? { parity, covered } : undefined;
}

export function parityHolds(source: ByteSource): boolean {
  const found = readParity(source);
  return found !== undefined && parityOf(source.read(0, found.covered)).every((byte, at) => byte === found.parity[at]);
}

/** The bytes in [from, to), made from the others, or undefined if that cannot be done. */
export function rebuild(source: ByteSource, from: number, to: number): Uint8Array | undefined {
  const found = readParity(source);
  if (!found || to > found.covered) return undefined;
  const front = concatBytes([source.read(0, from), new Uint8Array(to - from), source.read(to, found.covered)]);
  const rest = parityOf(front);
  for (let at = from; at < to; at++) front[at] = found.parity[at % PARITY_SPAN] ^ rest[at % PARITY_SPAN];
  return crc32(front) === viewOf(found.parity).getUint32(PARITY_SPAN + 4, true) ? front.subarray(from, to) : undefined;
}
