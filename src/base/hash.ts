// The 32-bit FNV-1a hash (Fowler, Noll and Vo), as a signed number. Files store its results.

export const FNV_BASIS = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;
/** Modulo 2^32. */
const FNV_PRIME_INVERSE = 0x359c449b;

/** Takes in one byte or UTF-16 unit. */
export function fnvStep(hash: number, value: number): number {
  return Math.imul(hash ^ value, FNV_PRIME);
}

/** The hash before `fnvStep` took in `value`. */
export function fnvStepBack(hash: number, value: number): number {
  return Math.imul(hash, FNV_PRIME_INVERSE) ^ value;
}

/** Of the bytes or units in [from, to), continued from `basis`. */
export function hashValues(values: Uint8Array | Uint16Array, from = 0, to = values.length, basis = FNV_BASIS): number {
  let hash = basis;
  for (let at = from; at < to; at++) hash = fnvStep(hash, values[at]);
  return hash;
}

/** Of its UTF-16 units. */
export function hashString(text: string): number {
  let hash = FNV_BASIS;
  for (let at = 0; at < text.length; at++) hash = fnvStep(hash, text.charCodeAt(at));
  return hash;
}
