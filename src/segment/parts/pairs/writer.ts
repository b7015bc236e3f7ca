import { BitWriter } from "../../../coding/bits.js";
import { packLists } from "../../../coding/varints.js";
import { poolSize, type StringPool } from "../../../text/string-pool.js";
import type { PartBytes } from "../../format/part.js";
import { bitsFor, EMPTY_KEY, extendKey, hashPair, MAX_REGIONS, OVERLAP_WORDS, rowOf } from "./format.js";

/** A filter has a row for about this many of the words that fill a segment. That bounds the part at 4% of one. */
const WORDS_PER_ROW = 50;
/** At first, the least occurrences are this share of the words that fill a segment. */
const LEAST_SHARE = 1e-5;
/** Keys that share a counter only seem more frequent, which costs bits and loses nothing. */
const COUNTERS = 1 << 18;

/** A segment's text in the tokenizer's numbers. */
export interface PairedText {
  words: Int32Array;
  /** Each passage's first word, and the number of words. */
  wordStarts: Int32Array;
  spellings: StringPool;
  counts: Int32Array;
}

export function writePairs(text: PairedText, segmentWords: number): PartBytes {
  const keys = keysOf(text.spellings);
  const counters = new Int32Array(COUNTERS);
  for (let word = 0; word < keys.length; word++) counters[(keys[word] >>> 8) % COUNTERS] += text.counts[word];
  const rows = 2 ** Math.max(6, Math.round(Math.log2(segmentWords / WORDS_PER_ROW)));
  // Text with more different pairs keeps only those of more frequent words.
  for (let least = Math.ceil(LEAST_SHARE * segmentWords); ; least *= 2) {
    const bits = new Uint8Array(keys.length);
    for (let word = 0; word < keys.length; word++) bits[word] = bitsFor(counters[(keys[word] >>> 8) % COUNTERS], least);
    const filters = new Filters(text.words, keys, bits, rows);
    const sizes = filters.fill(text.wordStarts);
    if (!sizes) continue;
    const block = filters.slice(sizes.length);
    return [packLists([[block.length], [rows, least], sizes]), new Uint8Array(0), block];
  }
}

function keysOf(spellings: StringPool): Int32Array {
  const { units, starts } = spellings;
  const keys = new Int32Array(poolSize(spellings)).fill(EMPTY_KEY);
  for (let word = 0; word < keys.length; word++) {
    for (let at = starts[word]; at < starts[word + 1]; at++) keys[word] = extendKey(keys[word], units[at]);
  }
  return keys;
}

class Filters {
  /** By row, a bit for each region. */
  private readonly table: Int32Array;

  /** `keys` and `bits` are by the numbers that `words` holds. */
  constructor(
    private readonly words: Int32Array,
    private readonly keys: Int32Array,
    private readonly bits: Uint8Array,
    rows: number,
  ) {
    this.table = new Int32Array(rows);
  }

  /** Returns each region's number of passages, or undefined if that takes too many regions. */
  fill(wordStarts: Int32Array): number[] | undefined {
    const sizes: number[] = [];
    for (let passage = 0; passage < wordStarts.length - 1; ) {
      if (sizes.length === MAX_REGIONS) return undefined;
      const first = passage;
      for (let set = 0; 2 * set < this.table.length && passage < wordStarts.length - 1; passage++) {
        set += this.add(sizes.length, wordStarts[passage], wordStarts[passage + 1]);
      }
      this.add(sizes.length, wordStarts[passage], wordStarts[passage] + OVERLAP_WORDS);
      sizes.push(passage - first);
    }
    return sizes;
  }

  slice(regions: number): Uint8Array {
    const writer = new BitWriter((this.table.length * regions) / 8);
    for (const row of this.table) writer.write(row, regions);
    return writer.finish();
  }

  /** Adds the pairs that start in [from, to), and returns how many bits were new. */
  private add(region: number, from: number, to: number): number {
    const { words, keys, bits, table } = this;
    let fresh = 0;
    for (let at = from, end = Math.min(to, words.length - 1); at < end; at++) {
      const hash = hashPair(keys[words[at]], keys[words[at + 1]]);
      for (let bit = Math.min(bits[words[at]], bits[words[at + 1]]) - 1; bit >= 0; bit--) {
        const row = rowOf(hash, bit, table.length);
        fresh += (~table[row] >> region) & 1;
        table[row] |= 1 << region;
      }
    }
    return fresh;
  }
}
