// Consecutive groups of 2 to 4 bytes that do not overlap, numbered in lexicographic order. The bytes left over at the
// end are one more symbol, the last.
import { lowerBound } from "../../../coding/arrays.js";
import { MAX_ALPHABET } from "../../coders/common/coder.js";
import { checkDistinct, type Parsed } from "./lexicon.js";

/** The first bits of a gram narrow the search for its number. */
const BUCKET_BITS = 16;
const CACHE_BITS = 16;

export function parseGrams(text: Uint8Array, width: number): Parsed {
  const count = Math.floor(text.length / width);
  const rest = text.subarray(count * width);
  const symbols = new Uint32Array(count + Math.sign(rest.length));
  const grams = symbols.subarray(0, count);
  for (let at = 0, from = 0; at < count; at++) {
    for (let byte = 0; byte < width; byte++) grams[at] = (grams[at] << 8) | text[from++];
  }

  const sorted = distinctInOrder(grams);
  const alphabetSize = sorted.length + Math.sign(rest.length);
  checkDistinct(alphabetSize);
  const shift = 8 * width - BUCKET_BITS;
  const buckets = new Int32Array((1 << BUCKET_BITS) + 1).map((_, bucket) => lowerBound(sorted, bucket * 2 ** shift));
  for (let at = 0; at < count; at++) {
    const bucket = grams[at] >>> shift;
    grams[at] = lowerBound(sorted, grams[at], buckets[bucket], buckets[bucket + 1]);
  }
  symbols.fill(sorted.length, count);

  const bytes = new Uint8Array(sorted.length * width + rest.length);
  for (let symbol = 0, to = 0; symbol < sorted.length; symbol++) {
    for (let byte = width - 1; byte >= 0; byte--) bytes[to++] = sorted[symbol] >>> (8 * byte);
  }
  bytes.set(rest, sorted.length * width);
  const starts = new Uint32Array(alphabetSize + 1).map((_, symbol) => Math.min(symbol * width, bytes.length));
  return { symbols, alphabetSize, lexicon: { bytes, starts, wordCount: 0 } };
}

/** A small cache drops most repeats before the sort. Sorting whenever the list fills notices too many grams early. */
function distinctInOrder(grams: Uint32Array): Uint32Array {
  const recent = new Float64Array(1 << CACHE_BITS).fill(-1);
  const list = new Uint32Array(Math.min(grams.length, 2 * MAX_ALPHABET));
  let size = 0;
  for (let at = 0; at < grams.length; at++) {
    const slot = Math.imul(grams[at], 0x9e3779b1) >>> (32 - CACHE_BITS);
    if (recent[slot] === grams[at]) continue;
    if (size === list.length) size = sortDistinct(list);
    list[size++] = recent[slot] = grams[at];
  }
  return list.subarray(0, sortDistinct(list.subarray(0, size)));
}

/** Moves the distinct values to the front, in order, and returns their number. */
function sortDistinct(values: Uint32Array): number {
  values.sort();
  let size = 0;
  for (let at = 0; at < values.length; at++)
    if (at === 0 || values[at] !== values[size - 1]) values[size++] = values[at];
  checkDistinct(size);
  return size;
}
