// Every stored blob is:  data | CRC-32 of data (4 bytes) | FNV-1a of data (4 bytes), little-endian.
// Both start from a seed, the blob's row id, so that a blob in the wrong row fails too. Reading checks the CRC alone.
// The second sum is there to confirm a repair.
import { crc32 } from "node:zlib";

export const CHECKSUM_BYTES = 8;

const FNV_BASIS = 0x811c9dc5;
const FNV_PRIME = 0x01000193;
/** Modulo 2^32. */
const FNV_PRIME_INVERSE = 0x359c449b;

function fnv1a(data: Uint8Array, seed: number): number {
  let hash = FNV_BASIS ^ seed;
  for (let at = 0; at < data.length; at++) hash = Math.imul(hash ^ data[at], FNV_PRIME);
  return hash >>> 0;
}

export function withChecksums(data: Uint8Array, id: number): Buffer {
  const blob = Buffer.allocUnsafe(data.length + CHECKSUM_BYTES);
  blob.set(data);
  blob.writeUInt32LE(crc32(data, id >>> 0), data.length);
  blob.writeUInt32LE(fnv1a(data, id), data.length + 4);
  return blob;
}

/** The data of a blob, or undefined if it is damaged. A flipped bit can turn a blob into any type of value. */
export function checkedData(blob: unknown, id: number): Uint8Array | undefined {
  if (!Buffer.isBuffer(blob) || blob.length < CHECKSUM_BYTES) return undefined;
  const data = new Uint8Array(blob.buffer, blob.byteOffset, blob.length - CHECKSUM_BYTES);
  return crc32(data, id >>> 0) === blob.readUInt32LE(data.length) ? data : undefined;
}

/** Whether both sums hold. */
export function isIntact(blob: unknown, id: number): boolean {
  const data = checkedData(blob, id);
  return data !== undefined && withChecksums(data, id).equals(blob as Buffer);
}

const CRC_POLYNOMIAL = 0xedb88320;

/**
 * Mends damage that lies within four neighbouring bytes. A CRC is linear, so running its mismatch backwards gives, for
 * each place, the one change there that would explain it. The second sum tells which place is right. It can be run
 * backwards too, so trying a place takes four steps: from the sum's state before it to the state needed after it.
 */
export function repair(blob: unknown, id: number): Buffer | undefined {
  if (!Buffer.isBuffer(blob) || blob.length < CHECKSUM_BYTES) return undefined;
  if (checkedData(blob, id)) return blob;
  const data = blob.subarray(0, -CHECKSUM_BYTES);
  const { length } = data;
  const [before, needed] = [new Int32Array(length + 1), new Int32Array(length + 1)];
  before[0] = FNV_BASIS ^ id;
  for (let at = 0; at < length; at++) before[at + 1] = Math.imul(before[at] ^ data[at], FNV_PRIME);
  needed[length] = blob.readInt32LE(length + 4);
  for (let at = length - 1; at >= 0; at--) needed[at] = Math.imul(needed[at + 1], FNV_PRIME_INVERSE) ^ data[at];

  let change = crc32(data, id >>> 0) ^ blob.readUInt32LE(length);
  for (let at = length; at >= 0; at--) {
    const mended = blob.readInt32LE(at) ^ change;
    const end = Math.min(at + 4, length);
    let hash = before[at];
    for (let byte = 0; byte < end - at; byte++) hash = Math.imul(hash ^ ((mended >>> (8 * byte)) & 0xff), FNV_PRIME);
    if (hash === needed[end]) {
      const copy = Buffer.from(blob);
      copy.writeInt32LE(mended, at);
      return copy;
    }
    for (let bit = 0; bit < 8; bit++) change = change < 0 ? ((change ^ CRC_POLYNOMIAL) << 1) | 1 : change << 1;
  }
  return undefined;
}
