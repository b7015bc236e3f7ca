// Every stored blob is:  data | CRC-32 of data (4 bytes) | FNV-1a of data (4 bytes), little-endian.
// Both start from a seed, the blob's row id, so that a blob in the wrong row fails too. Reading checks the CRC alone.
// The second sum is there to confirm a repair.
import { crc32 } from "#platform";
import { FNV_BASIS, fnvStep, fnvStepBack, hashValues } from "../base/hash.js";
import { viewOf } from "../coding/arrays.js";

export const CHECKSUM_BYTES = 8;

function secondSum(data: Uint8Array, id: number): number {
  return hashValues(data, 0, data.length, FNV_BASIS ^ id);
}

export function withChecksums(data: Uint8Array, id: number): Uint8Array {
  const blob = new Uint8Array(data.length + CHECKSUM_BYTES);
  blob.set(data);
  viewOf(blob).setUint32(data.length, crc32(data, id >>> 0), true);
  viewOf(blob).setInt32(data.length + 4, secondSum(data, id), true);
  return blob;
}

/** A flipped bit can turn a blob into any type of value. */
function isBlob(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array && value.length >= CHECKSUM_BYTES;
}

/** The data of a blob, or undefined if it is damaged. */
export function checkedData(blob: unknown, id: number): Uint8Array | undefined {
  if (!isBlob(blob)) return undefined;
  const data = new Uint8Array(blob.buffer, blob.byteOffset, blob.length - CHECKSUM_BYTES);
  return crc32(data, id >>> 0) === viewOf(blob).getUint32(data.length, true) ? data : undefined;
}

/** Whether both sums hold. */
export function isIntact(blob: unknown, id: number): boolean {
  const data = checkedData(blob, id);
  return data !== undefined && viewOf(blob as Uint8Array).getInt32(data.length + 4, true) === secondSum(data, id);
}

const CRC_POLYNOMIAL = 0xedb88320;

/**
 * Mends damage that lies within four neighbouring bytes. A CRC is linear, so running its mismatch backwards gives, for
 * each place, the one change there that would explain it. The second sum tells which place is right. It can be run
 * backwards too, so trying a place takes four steps: from the sum's state before it to the state needed after it.
 */
export function repair(blob: unknown, id: number): Uint8Array | undefined {
  if (!isBlob(blob)) return undefined;
  if (checkedData(blob, id)) return blob;
  const view = viewOf(blob);
  const length = blob.length - CHECKSUM_BYTES;
  const [before, needed] = [new Int32Array(length + 1), new Int32Array(length + 1)];
  before[0] = FNV_BASIS ^ id;
  for (let at = 0; at < length; at++) before[at + 1] = fnvStep(before[at], blob[at]);
  needed[length] = view.getInt32(length + 4, true);
  for (let at = length - 1; at >= 0; at--) needed[at] = fnvStepBack(needed[at + 1], blob[at]);

  let change = crc32(blob.subarray(0, length), id >>> 0) ^ view.getUint32(length, true);
  for (let at = length; at >= 0; at--) {
    const mended = view.getInt32(at, true) ^ change;
    const end = Math.min(at + 4, length);
    let hash = before[at];
    for (let byte = 0; byte < end - at; byte++) hash = fnvStep(hash, (mended >>> (8 * byte)) & 0xff);
    if (hash === needed[end]) {
      const copy = new Uint8Array(blob);
      viewOf(copy).setInt32(at, mended, true);
      return copy;
    }
    for (let bit = 0; bit < 8; bit++) change = change < 0 ? ((change ^ CRC_POLYNOMIAL) << 1) | 1 : change << 1;
  }
  return undefined;
}
