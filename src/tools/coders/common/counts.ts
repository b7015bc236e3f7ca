import { MAX_ALPHABET, type Message } from "./coder.js";

export function countSymbols({ symbols, alphabetSize }: Message): Uint32Array {
  const counts = new Uint32Array(alphabetSize);
  for (let at = 0; at < symbols.length; at++) counts[symbols[at]]++;
  return counts;
}

/** One number that orders symbols by count, and those of equal count by symbol. */
export function sortKey(count: number, symbol: number): number {
  return count * MAX_ALPHABET + symbol;
}

export function symbolOfKey(key: number): number {
  return key & (MAX_ALPHABET - 1);
}

/** The keys of the symbols that occur, in symbol order. */
export function sortKeys(counts: Uint32Array): Float64Array {
  const keys = new Float64Array(counts.length);
  let size = 0;
  for (let symbol = 0; symbol < counts.length; symbol++) {
    if (counts[symbol] > 0) keys[size++] = sortKey(counts[symbol], symbol);
  }
  return keys.subarray(0, size);
}
