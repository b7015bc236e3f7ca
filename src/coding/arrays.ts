type NumberArray = Uint8Array | Uint16Array | Int32Array | Uint32Array | Float64Array;

/** `array` itself if it has `length` elements, or else a copy with at least twice the room. */
export function withRoom<T extends NumberArray>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, array.length * 2));
  larger.set(array);
  return larger;
}

/** The first index in [from, to) of an ascending array whose value is at least `value`, or `to`. */
export function lowerBound(sorted: ArrayLike<number>, value: number, from = 0, to = sorted.length): number {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Given the ascending starts of consecutive ranges, the range that holds `value`. */
export function rangeOf(starts: ArrayLike<number>, value: number): number {
  return lowerBound(starts, value + 1) - 1;
}

/** Sorts the first `length` values. For those that are few, or nearly in order already. */
export function sortByInsertion(values: Int32Array | Uint32Array, length: number): void {
  for (let next = 1; next < length; next++) {
    const value = values[next];
    let at = next;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}

export function sharedInt32s(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * length));
}

export function countingUp(length: number, first = 0): Int32Array {
  const numbers = new Int32Array(length);
  for (let at = 0; at < length; at++) numbers[at] = first + at;
  return numbers;
}

/** The values at `indexes`. */
export function gather(values: Int32Array, indexes: Int32Array): Int32Array {
  const gathered = new Int32Array(indexes.length);
  for (let at = 0; at < indexes.length; at++) gathered[at] = values[indexes[at]];
  return gathered;
}

/** The reverse of `gather`: puts each value at its index. */
export function scatter(values: Int32Array, indexes: Int32Array, into: Int32Array): void {
  for (let at = 0; at < indexes.length; at++) into[indexes[at]] = values[at];
}

/** Where each number stands in a permutation, counted from `first`. */
export function invert(permutation: Int32Array, first = 0): Int32Array {
  const places = new Int32Array(permutation.length);
  for (let at = 0; at < permutation.length; at++) places[permutation[at]] = first + at;
  return places;
}

export function sumOf(values: Int32Array, from = 0, to = values.length): number {
  let sum = 0;
  for (let at = from; at < to; at++) sum += values[at];
  return sum;
}

export function concatBytes(pieces: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  for (let at = 0, start = 0; at < pieces.length; start += pieces[at++].length) bytes.set(pieces[at], start);
  return bytes;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
