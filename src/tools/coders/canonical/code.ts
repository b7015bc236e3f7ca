// A canonical prefix code (Schwartz and Kallick): codewords are consecutive numbers, shorter ones first, and those of
// one length in symbol order. The lengths alone define it.
import { damaged } from "../../../base/errors.js";
import type { BitWriter } from "../../../coding/bits.js";

export type Lengths = Uint8Array | Uint16Array;

/** Codewords up to this long are written in one step and decoded by tables. Longer ones are rare by nature. */
export const FAST_BITS = 24;

export class CanonicalCode {
  /** 0 for the code of a lone symbol, which needs no bits. */
  readonly longest: number;
  /** The symbols in the order of their codewords. */
  readonly sorted: Uint32Array;
  /** By length: the number of codewords, the index in `sorted` of the first, and the number of inner nodes. */
  readonly leaves: Int32Array;
  readonly firstIndex: Int32Array;
  readonly inner: Int32Array;

  /** A symbol of length 0 has no codeword. If none has one, `lone` is the only symbol. */
  constructor(
    readonly lengths: Lengths,
    lone = 0,
  ) {
    let longest = 0;
    for (let symbol = 0; symbol < lengths.length; symbol++) if (lengths[symbol] > longest) longest = lengths[symbol];
    this.longest = longest;
    const leaves = new Int32Array(longest + 1);
    for (let symbol = 0; symbol < lengths.length; symbol++) leaves[lengths[symbol]]++;
    leaves[0] = 0;
    this.leaves = leaves;
    this.inner = innerNodes(leaves);

    this.firstIndex = new Int32Array(longest + 2);
    for (let length = 1; length <= longest; length++) {
      this.firstIndex[length + 1] = this.firstIndex[length] + leaves[length];
    }
    const next = this.firstIndex.slice();
    const sorted = new Uint32Array(Math.max(1, next[longest + 1]));
    sorted[0] = lone;
    for (let symbol = 0; symbol < lengths.length; symbol++) {
      if (lengths[symbol] > 0) sorted[next[lengths[symbol]]++] = symbol;
    }
    this.sorted = sorted;
  }
}

/** Counts upward from the deepest level, which also proves that the code is complete: any bits then decode. */
function innerNodes(leaves: Int32Array): Int32Array {
  const inner = new Int32Array(leaves.length);
  for (let length = leaves.length - 1; length > 0; length--) {
    const nodes = leaves[length] + inner[length];
    if (nodes & 1 || (length === 1 && nodes !== 2)) throw damaged("the codeword lengths form no complete code");
    inner[length - 1] = nodes >> 1;
  }
  return inner;
}

export class CanonicalEncoder {
  private readonly lengths: Lengths;
  /** The last FAST_BITS of each codeword. A level has at most 2^24 nodes, so all bits before them are ones. */
  private readonly tails: Int32Array;

  constructor({ lengths, longest, sorted, leaves, firstIndex, inner }: CanonicalCode) {
    this.lengths = lengths;
    this.tails = new Int32Array(lengths.length);
    for (let length = 1; length <= longest; length++) {
      let tail = (1 << Math.min(length, FAST_BITS)) - inner[length] - leaves[length];
      for (let index = firstIndex[length]; index < firstIndex[length + 1]; index++) this.tails[sorted[index]] = tail++;
    }
  }

  write(symbol: number, writer: BitWriter): void {
    let length = this.lengths[symbol];
    for (; length > FAST_BITS; length--) writer.write(1, 1);
    writer.write(this.tails[symbol], length);
  }

  writeAll(symbols: Uint32Array, writer: BitWriter): void {
    for (let at = 0; at < symbols.length; at++) this.write(symbols[at], writer);
  }
}
