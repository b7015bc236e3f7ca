import fc from "fast-check";
import { BitWriter } from "../../../src/coding/bits.js";
import { encodeMessage } from "../../../src/tools/coders/registry.js";

export const messageOf = (symbols, alphabetSize) => ({ symbols: Uint32Array.from(symbols), alphabetSize });

/** Skewed, with many ties. Small alphabets get used up; larger ones keep symbols that never occur. */
export const messages = fc.oneof(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 40 })).chain((size) =>
  fc.array(fc.tuple(fc.nat(size - 1), fc.nat(size - 1)), { minLength: 1, maxLength: 150, size: "max" }).map((pairs) =>
    messageOf(
      pairs.map(([a, b]) => Math.min(a, b)),
      size,
    ),
  ),
);

export const payloadBits = (coder, message, settings = {}) => encodeMessage(coder, message, settings).payloadBits;

export function bitsOf(write) {
  const writer = new BitWriter();
  write(writer);
  const bits = Array.from(writer.finish(), (byte) => byte.toString(2).padStart(8, "0"));
  return bits.join("").slice(0, writer.bitLength);
}

export function countsOf(symbols, alphabetSize) {
  const counts = new Uint32Array(alphabetSize);
  for (const symbol of symbols) counts[symbol]++;
  return counts;
}

/** The textbook construction: the cost is the sum of all merged weights. */
export function huffmanCost(counts) {
  const weights = [...counts].filter(Boolean);
  let cost = 0;
  while (weights.length > 1) {
    weights.sort((a, b) => b - a);
    const merged = weights.pop() + weights.pop();
    cost += merged;
    weights.push(merged);
  }
  return cost;
}

/** Repeatable numbers in [0, 1), for inputs too large for a property test. */
export function seededRandom(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return state / 2 ** 32;
  };
}

/** For long arrays, which `toEqual` compares slowly. */
export const sameBytes = (a, b) =>
  Buffer.from(a.buffer, a.byteOffset, a.byteLength).equals(Buffer.from(b.buffer, b.byteOffset, b.byteLength));
