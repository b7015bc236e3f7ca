// All that reading an index asks of the place where it runs. The source imports it as "#platform", which package.json
// resolves to node.ts in Node, and to this file anywhere else.
import { Inflate } from "fflate/browser";

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

/** zlib's CRC-32, continued from `seed`. */
export function crc32(bytes: Uint8Array, seed = 0): number {
  let crc = ~seed;
  for (let at = 0; at < bytes.length; at++) crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ bytes[at]) & 255];
  return ~crc >>> 0;
}

/** DEFLATE grows at most about a thousandfold, so one step adds at most 16 MB. */
const INFLATE_STEP = 1 << 14;

/** Raw DEFLATE. Throws if the bytes are malformed, or give more than `mostBytes`. */
export function inflate(bytes: Uint8Array, mostBytes: number): Uint8Array {
  const pieces: Uint8Array[] = [];
  let length = 0;
  const stream = new Inflate((piece) => {
    length += piece.length;
    if (length > mostBytes) throw new RangeError("The inflated data is too long.");
    pieces.push(piece);
  });
  for (let at = 0; at < bytes.length; at += INFLATE_STEP) {
    stream.push(bytes.subarray(at, at + INFLATE_STEP), at + INFLATE_STEP >= bytes.length);
  }
  const whole = new Uint8Array(length);
  for (let at = 0, start = 0; at < pieces.length; start += pieces[at++].length) whole.set(pieces[at], start);
  return whole;
}

/** Well below the number of arguments that a call may have. */
const UNITS_PER_CALL = 4096;

/** The string of the UTF-16 units in [from, to). TextDecoder would replace unpaired surrogates. */
export function decodeUnits(units: Uint16Array, from: number, to: number): string {
  let text = "";
  for (let at = from; at < to; at += UNITS_PER_CALL) {
    text += Reflect.apply(String.fromCharCode, null, units.subarray(at, Math.min(to, at + UNITS_PER_CALL)));
  }
  return text;
}

/** Copies a string's UTF-16 units to the start of `into`. */
export function encodeUnits(text: string, into: Uint16Array): void {
  for (let at = 0; at < text.length; at++) into[at] = text.charCodeAt(at);
}

export function warn(message: string): void {
  console.warn(`Foreword: ${message}`);
}

/** The bytes that default caches may grow to: an eighth of the memory, which here is taken to be 2 GiB. */
export function memoryForCaches(): number {
  return 2 ** 28;
}

/** The bytes of a path or a `file:` URL. Undefined for any other address, and wherever there are no files. */
export async function readLocalFile(_address: string): Promise<Uint8Array | undefined> {
  return undefined;
}
