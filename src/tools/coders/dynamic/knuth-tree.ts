// Knuth's "Dynamic Huffman Coding": a tree that stays optimal as any weight goes up or down by one, in time
// proportional to the codeword's length.
//
// While any symbol has weight zero, the lowest position holds the one leaf that stands for them all, and that leaf's
// parent directly follows its children. Nodes of equal weight form a block, whose ends are known.
import type { BitReader, BitWriter } from "../../../coding/bits.js";
import { SiblingTree } from "../common/sibling-tree.js";
import { ZeroWeightSymbols } from "../common/zero-weight.js";

export class KnuthTree extends SiblingTree {
  private readonly zeros: ZeroWeightSymbols;
  /** The symbol that labels the zero leaf. */
  private readonly escape: number;
  private readonly blockAt: Int32Array;
  private readonly first: Int32Array;
  /** For a block that is not in use, the next such block. */
  private readonly last: Int32Array;
  private freeBlock = -1;
  private blockCount = 0;

  constructor(alphabetSize: number) {
    super(alphabetSize, alphabetSize + 1);
    this.zeros = new ZeroWeightSymbols(alphabetSize);
    this.escape = alphabetSize;
    this.blockAt = new Int32Array(this.root + 1);
    this.first = new Int32Array(this.root + 2);
    this.last = new Int32Array(this.root + 2);
    this.lowest = this.root;
    this.place(2 * this.escape + 1, this.root);
    // No node matches this weight, so the root needs no test for a neighbour above.
    this.weight[this.root + 1] = -1;
    this.openBlock(this.root);
  }

  write(symbol: number, writer: BitWriter): void {
    if (this.zeros.has(symbol)) {
      this.writePath(this.lowest, writer);
      this.zeros.write(symbol, writer);
    } else this.writePath(this.positionOf[2 * symbol + 1], writer);
  }

  read(reader: BitReader): number {
    const symbol = this.readPath(reader);
    return symbol === this.escape ? this.zeros.read(reader) : symbol;
  }

  /** Adds one to a symbol's weight. */
  update(symbol: number): void {
    const { weight, positionOf, blockAt, last, root } = this;
    if (this.zeros.has(symbol)) this.giveLeaf(symbol);
    let position = positionOf[2 * symbol + 1];
    // The zero leaf's sibling weighs as much as their parent. If that ends the block, the two rise together.
    if (position === this.lowest + 1 && last[blockAt[position]] === position + 1 && this.zeros.size > 0) {
      this.raise(position + 1);
      this.raise(position++);
      if (position === root) return;
      position = positionOf[position & ~1];
    }
    for (;;) {
      if (weight[position + 1] === weight[position]) {
        const leader = last[blockAt[position]];
        this.exchange(position, leader);
        position = leader;
      }
      this.raise(position);
      if (position === root) return;
      position = positionOf[position & ~1];
    }
  }

  /** Takes one from a symbol's weight, which must be positive. */
  downdate(symbol: number): void {
    const { positionOf, blockAt, first, root } = this;
    let position = positionOf[2 * symbol + 1];
    for (;;) {
      const leader = first[blockAt[position]];
      if (leader !== position) this.exchange(position, leader);
      this.lower(leader);
      if (leader === root) break;
      position = positionOf[leader & ~1];
    }
    if (this.weight[positionOf[2 * symbol + 1]] === 0) this.takeLeaf(symbol);
  }

  /** The zero leaf splits in two, unless this is the last symbol it stands for. */
  private giveLeaf(symbol: number): void {
    const old = this.lowest;
    this.zeros.remove(symbol);
    if (this.zeros.size === 0) {
      this.place(2 * symbol + 1, old);
      return;
    }
    const lowest = old - 2;
    const block = this.blockAt[old];
    this.place(lowest, old);
    this.place(2 * symbol + 1, lowest + 1);
    this.place(2 * this.escape + 1, lowest);
    this.blockAt[lowest] = this.blockAt[lowest + 1] = block;
    this.first[block] = this.lowest = lowest;
  }

  /** The spent leaf merges with the zero leaf, or becomes it. */
  private takeLeaf(symbol: number): void {
    if (this.zeros.size > 0) {
      this.lowest += 2;
      this.first[this.blockAt[this.lowest]] = this.lowest;
    }
    const { lowest } = this;
    this.zeros.add(symbol);
    this.place(2 * this.escape + 1, lowest);
    if (lowest !== this.root) this.exchange(this.positionOf[lowest], lowest + 2);
  }

  /** Moves the last node of a block to the block one heavier. */
  private raise(position: number): void {
    const { weight, blockAt, first, last } = this;
    const block = blockAt[position];
    const alone = first[block] === position;
    const joins = ++weight[position] === weight[position + 1];
    if (!alone) last[block] = position - 1;
    if (joins) {
      if (alone) this.closeBlock(block);
      blockAt[position] = blockAt[position + 1];
      first[blockAt[position]] = position;
    } else if (!alone) this.openBlock(position);
  }

  /** Moves the first node of a block to the block one lighter. */
  private lower(position: number): void {
    const { weight, blockAt, first, last } = this;
    const block = blockAt[position];
    const alone = last[block] === position;
    weight[position]--;
    if (!alone) first[block] = position + 1;
    if (position > this.lowest && weight[position] === weight[position - 1]) {
      if (alone) this.closeBlock(block);
      blockAt[position] = blockAt[position - 1];
      last[blockAt[position]] = position;
    } else if (!alone) this.openBlock(position);
  }

  private openBlock(position: number): void {
    let block = this.freeBlock;
    if (block < 0) block = this.blockCount++;
    else this.freeBlock = this.last[block];
    this.first[block] = this.last[block] = position;
    this.blockAt[position] = block;
  }

  private closeBlock(block: number): void {
    this.last[block] = this.freeBlock;
    this.freeBlock = block;
  }
}
