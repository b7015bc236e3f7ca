// Independent block-wise forward coding: each block starts afresh from its own counts.
//
// The paper lists every count of every block, zeros too, which a large alphabet cannot afford. So a block's header
// is the shorter of two forms:
//   0  delta(count + 1) for each symbol of the alphabet
//   1  delta(gap from the previous symbol), delta(count) for each symbol of the block, until the counts fill it
import { damaged } from "../../../base/errors.js";
import type { BitReader, BitWriter } from "../../../coding/bits.js";
import { deltaBits, readDelta, writeDelta } from "../../../coding/elias.js";
import { createForwardTree } from "../../../coding/forward-tree.js";
import type { Coder } from "../common/coder.js";
import { checkTotal, writeCounts } from "./count-header.js";

/** A block's symbols in order, with their counts. The tree sees only ranks, so a block costs time by its own size. */
class BlockAlphabet {
  size = 0;
  readonly symbols: Uint32Array;
  readonly counts: Uint32Array;

  constructor(private readonly alphabetSize: number) {
    this.symbols = new Uint32Array(alphabetSize);
    this.counts = new Uint32Array(alphabetSize);
  }

  /** Takes in a block, and counts it into `countOf`, which must be all zeros. */
  gather(block: Uint32Array, countOf: Uint32Array): void {
    this.size = 0;
    for (let at = 0; at < block.length; at++) if (countOf[block[at]]++ === 0) this.symbols[this.size++] = block[at];
    this.symbols.subarray(0, this.size).sort();
    for (let rank = 0; rank < this.size; rank++) this.counts[rank] = countOf[this.symbols[rank]];
  }

  write(countOf: Uint32Array, writer: BitWriter): void {
    const { size, counts } = this;
    let denseBits = this.alphabetSize - size;
    let sparseBits = 0;
    for (let rank = 0; rank < size; rank++) {
      denseBits += deltaBits(counts[rank] + 1);
      sparseBits += deltaBits(this.gapBefore(rank)) + deltaBits(counts[rank]);
    }
    const sparse = sparseBits < denseBits;
    writer.write(Number(sparse), 1);
    if (!sparse) writeCounts(countOf, writer);
    else {
      for (let rank = 0; rank < size; rank++) {
        writeDelta(writer, this.gapBefore(rank));
        writeDelta(writer, counts[rank]);
      }
    }
  }

  read(reader: BitReader, total: number): void {
    const sparse = reader.read(1) === 1;
    let sum = 0;
    let symbol = -1;
    this.size = 0;
    while (sparse ? sum < total : symbol + 1 < this.alphabetSize) {
      symbol += sparse ? readDelta(reader) : 1;
      if (symbol >= this.alphabetSize) throw damaged("a symbol lies outside the alphabet");
      const count = readDelta(reader) - (sparse ? 0 : 1);
      if (count === 0) continue;
      this.symbols[this.size] = symbol;
      this.counts[this.size++] = count;
      sum += count;
    }
    checkTotal(sum, total);
  }

  private gapBefore(rank: number): number {
    return this.symbols[rank] - (rank === 0 ? -1 : this.symbols[rank - 1]);
  }
}

export const independentCoder: Coder<"blockSize"> = {
  defaults: () => ({ blockSize: 16_384 }),

  encode({ symbols, alphabetSize }, { header, payload }, { blockSize }) {
    const tree = createForwardTree(alphabetSize);
    const own = new BlockAlphabet(alphabetSize);
    const countOf = new Uint32Array(alphabetSize);
    const rankOf = new Uint32Array(alphabetSize);
    for (let start = 0; start < symbols.length; start += blockSize) {
      const block = symbols.subarray(start, start + blockSize);
      own.gather(block, countOf);
      own.write(countOf, header);
      for (let rank = 0; rank < own.size; rank++) {
        rankOf[own.symbols[rank]] = rank;
        countOf[own.symbols[rank]] = 0;
      }
      tree.reset(own.counts, own.size);
      for (let at = 0; at < block.length; at++) {
        tree.write(rankOf[block[at]], payload);
        tree.countOff(rankOf[block[at]]);
      }
    }
  },

  decode({ symbols, alphabetSize }, { header, payload }, { blockSize }) {
    const tree = createForwardTree(alphabetSize);
    const own = new BlockAlphabet(alphabetSize);
    for (let start = 0; start < symbols.length; start += blockSize) {
      const end = Math.min(start + blockSize, symbols.length);
      own.read(header, end - start);
      tree.reset(own.counts, own.size);
      for (let at = start; at < end; at++) {
        const rank = tree.read(payload);
        tree.countOff(rank);
        symbols[at] = own.symbols[rank];
      }
    }
  },
};
