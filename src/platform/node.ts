// What "#platform" is in Node. portable.ts has the same functions for any other place, and describes them.
import { inflateRawSync } from "node:zlib";

export { crc32 } from "node:zlib";

export function inflate(bytes: Uint8Array, mostBytes: number): Uint8Array {
  return inflateRawSync(bytes, { maxOutputLength: mostBytes });
}

export function decodeUnits(units: Uint16Array, from: number, to: number): string {
  return Buffer.from(units.buffer, units.byteOffset + 2 * from, 2 * (to - from)).toString("utf16le");
}

export function encodeUnits(text: string, into: Uint16Array): void {
  Buffer.from(into.buffer, into.byteOffset, into.byteLength).write(text, "utf16le");
}

export function warn(message: string): void {
  process.emitWarning(message, "ForewordWarning");
}

/** The heap's limit counts too, since a part of what is cached lies there. */
export function memoryForCaches(): number {
  // Few processes get here, and loading these would delay the first answer of all.
  const total = process.getBuiltinModule("node:os").totalmem();
  const heap = process.getBuiltinModule("node:v8").getHeapStatistics().heap_size_limit;
  return Math.min(Math.min(total, process.constrainedMemory() || total) / 8, heap);
}

export async function readLocalFile(address: string): Promise<Uint8Array | undefined> {
  if (/^(?!file:)[a-z][a-z\d+.-]+:/i.test(address)) return undefined;
  return process.getBuiltinModule("node:fs/promises").readFile(/^file:/i.test(address) ? new URL(address) : address);
}
