// Nekritch's TableLookUp1: the first bits give the symbol at once, or else say the cheapest way to finish.
//
//   entry = value (24 bits) | length (5) | kind (2)
import type { BitReader } from "../../../coding/bits.js";
import { type CanonicalCode, FAST_BITS } from "./code.js";
import { LengthSearch } from "./moffat-turpin.js";

/** The codeword is within the first bits: the value is its symbol. */
const SHORT = 0;
/** All codewords with this prefix have one length: the value is the index of the first. */
const SAME_LENGTH = 1;
/** None is much longer than the prefix: the value is the start of a second table, the length that of the longest. */
const SECOND_TABLE = 2;
/** The length is left to Moffat and Turpin's search. */
const LONG = 3;

const SECOND_TABLE_BITS = 3;

const entryOf = (kind: number, length: number, value: number): number => (value << 7) | (length << 2) | kind;

export class TwoLevelTable {
  readonly search: LengthSearch;
  private readonly first: Int32Array;
  private readonly second: Int32Array;
  private readonly sorted: Uint32Array;

  constructor(
    code: CanonicalCode,
    private readonly tableBits: number,
  ) {
    const search = new LengthSearch(code, tableBits);
    const shortEntry = (bits: number): number => {
      const length = search.lengthAt(bits);
      return entryOf(SHORT, length, code.sorted[search.indexAt(bits, length)]);
    };
    const span = 1 << (FAST_BITS - tableBits);
    const second: number[] = [];
    this.first = new Int32Array(1 << tableBits).map((_, prefix) => {
      const bits = prefix * span;
      const longest = search.lengthAt(bits + span - 1);
      if (longest <= tableBits) return shortEntry(bits);
      if (longest > FAST_BITS) return LONG;
      if (longest === search.lengthAt(bits)) return entryOf(SAME_LENGTH, longest, search.indexAt(bits, longest));
      if (longest - tableBits > SECOND_TABLE_BITS) return LONG;
      const start = second.length;
      for (let rest = 0; rest < span; rest += 1 << (FAST_BITS - longest)) second.push(shortEntry(bits + rest));
      return entryOf(SECOND_TABLE, longest, start);
    });
    this.second = Int32Array.from(second);
    this.sorted = code.sorted;
    this.search = search;
  }

  read(reader: BitReader): number {
    const window = reader.window(reader.position);
    let entry = this.first[window >>> (32 - this.tableBits)];
    const kind = entry & 3;
    if (kind !== SHORT) {
      if (kind === LONG) return this.search.read(reader);
      const length = (entry >> 2) & 31;
      const index = (entry >> 7) + ((window << this.tableBits) >>> (32 - length + this.tableBits));
      entry = kind === SAME_LENGTH ? entryOf(SHORT, length, this.sorted[index]) : this.second[index];
    }
    reader.position += (entry >> 2) & 31;
    return entry >> 7;
  }
}

export function decodeTwoLevel(code: CanonicalCode, reader: BitReader, symbols: Uint32Array, bits: number): void {
  const table = new TwoLevelTable(code, bits);
  for (let at = 0; at < symbols.length; at++) symbols[at] = table.read(reader);
}
