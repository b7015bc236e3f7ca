// Vitter's Algorithm Λ on a floating tree, where a node slides past a block of any size in constant time.
//
// Positions number the nodes level by level from the root, 0, so weights never grow along them. Among equal weights
// inner nodes come first. Slides never reorder the leaves, nor the inner nodes, so a node is known by its rank among
// its own kind: node 2r is the inner node of rank r, and node 2r+1 the leaf of rank r. The children of inner node r
// are whatever stands at positions 2r+1 (bit 1) and 2r+2 (bit 0), and no pointer is stored.
//
// A block is the nodes of one weight and kind. It knows how many nodes of the other kind stand before it, so
//   position = rank + passed[block]
// and a slide moves the whole block by changing that one number.
import { type BitReader, type BitWriter, WINDOW_BITS } from "../../../coding/bits.js";
import { ZeroWeightSymbols } from "../common/zero-weight.js";

const INNER = 0;
const LEAF = 1;
const NONE = -1;

export class VitterTree {
  private readonly zeros: ZeroWeightSymbols;
  /** While any symbol has weight zero, the last leaf stands for them all. */
  private leafCount = 1;
  private readonly symbolOfLeaf: Int32Array;
  private readonly leafOfSymbol: Int32Array;
  private readonly blockOfNode: Int32Array;
  private readonly blockAt: Int32Array;
  /** By block, 2 * weight + 1 - kind: Vitter's invariant is that these keys fall along the positions. */
  private readonly key: Int32Array;
  private readonly passed: Int32Array;
  /** By block, its node nearest the root. For a block that is not in use, the next such block. */
  private readonly leader: Int32Array;
  private readonly size: Int32Array;
  private freeBlock = NONE;
  private blockCount = 0;

  constructor(alphabetSize: number) {
    const nodes = 2 * alphabetSize;
    this.zeros = new ZeroWeightSymbols(alphabetSize);
    this.symbolOfLeaf = new Int32Array(alphabetSize);
    this.leafOfSymbol = new Int32Array(alphabetSize);
    this.blockOfNode = new Int32Array(nodes);
    this.blockAt = new Int32Array(nodes);
    this.key = new Int32Array(nodes);
    this.passed = new Int32Array(nodes);
    this.leader = new Int32Array(nodes);
    this.size = new Int32Array(nodes);
    this.openBlock(LEAF, 0, 0);
  }

  write(symbol: number, writer: BitWriter): void {
    const isNew = this.zeros.has(symbol);
    this.writePath(this.positionOf(2 * (isNew ? this.leafCount - 1 : this.leafOfSymbol[symbol]) + LEAF), writer);
    if (isNew) this.zeros.write(symbol, writer);
  }

  read(reader: BitReader): number {
    const { blockAt, key, passed } = this;
    let block = blockAt[0];
    let rank = 0;
    while (key[block] & 1) {
      let window = reader.window(reader.position);
      let used = 0;
      do {
        const position = 2 * rank + 2 - (window >>> 31);
        block = blockAt[position];
        rank = position - passed[block];
        window <<= 1;
        used++;
      } while (key[block] & 1 && used < WINDOW_BITS);
      reader.position += used;
    }
    return key[block] === 0 ? this.zeros.read(reader) : this.symbolOfLeaf[rank];
  }

  update(symbol: number): void {
    const leaf = this.zeros.has(symbol) ? this.giveLeaf(symbol) : this.leadBlock(symbol);
    // The zero leaf's sibling would slide past its own parent, so it waits until the parent has risen.
    const waits = this.zeros.size > 0 && this.positionOf(leaf) === 2 * this.leafCount - 3;
    let node = waits ? 2 * (this.leafCount - 2) + INNER : leaf;
    while (node !== NONE) node = this.slideAndIncrement(node);
    if (waits) this.slideAndIncrement(leaf);
  }

  private positionOf(node: number): number {
    return (node >> 1) + this.passed[this.blockOfNode[node]];
  }

  private writePath(from: number, writer: BitWriter): void {
    let position = from;
    let code = 0;
    let length = 0;
    while (position !== 0 && length < 24) {
      code |= (position & 1) << length++;
      position = this.positionOf((position - 1) & ~1);
    }
    if (position !== 0) this.writePath(position, writer);
    writer.write(code, length);
  }

  /** The symbol takes the zero leaf. If others remain, it gets a parent, and a new zero leaf for its sibling. */
  private giveLeaf(symbol: number): number {
    const rank = this.leafCount - 1;
    const leaf = 2 * rank + LEAF;
    this.zeros.remove(symbol);
    this.symbolOfLeaf[rank] = symbol;
    this.leafOfSymbol[symbol] = rank;
    if (this.zeros.size === 0) return leaf;
    const block = this.blockOfNode[leaf];
    this.leafCount++;
    this.openBlock(2 * rank + INNER, 2 * rank, 1);
    this.passed[block]++;
    this.size[block]++;
    this.blockOfNode[leaf + 2] = this.blockAt[2 * rank + 1] = this.blockAt[2 * rank + 2] = block;
    return leaf;
  }

  /** Exchanges the symbol with the one that leads its block, and returns its new leaf. */
  private leadBlock(symbol: number): number {
    const { symbolOfLeaf, leafOfSymbol } = this;
    const rank = leafOfSymbol[symbol];
    const leader = this.leader[this.blockOfNode[2 * rank + LEAF]];
    const other = symbolOfLeaf[leader >> 1];
    symbolOfLeaf[rank] = other;
    leafOfSymbol[other] = rank;
    symbolOfLeaf[leader >> 1] = symbol;
    leafOfSymbol[symbol] = leader >> 1;
    return leader;
  }

  /** Adds one to the weight of a block's leader, and returns the node whose weight must follow. */
  private slideAndIncrement(node: number): number {
    const { blockAt, key, passed, size } = this;
    const block = this.blockOfNode[node];
    const raised = key[block] + 2;
    const from = (node >> 1) + passed[block];
    let to = from;
    if (from > 0 && key[blockAt[from - 1]] === raised - 1) {
      const overtaken = blockAt[from - 1];
      to -= size[overtaken];
      passed[overtaken]++;
      blockAt[from] = overtaken;
    }

    const joins = to > 0 && key[blockAt[to - 1]] === raised;
    if (size[block] === 1 && !joins) {
      key[block] = raised;
      passed[block] -= from - to;
      blockAt[to] = block;
    } else {
      if (--size[block] === 0) this.closeBlock(block);
      else this.leader[block] = node + 2;
      if (joins) {
        const joined = blockAt[to - 1];
        this.blockOfNode[node] = blockAt[to] = joined;
        size[joined]++;
      } else this.openBlock(node, to, raised);
    }
    // A leaf makes its new place heavier. An inner node leaves its old place to a leaf that is heavier.
    const heavier = node & LEAF ? to : from;
    return heavier === 0 ? NONE : (heavier - 1) & ~1;
  }

  private openBlock(node: number, position: number, key: number): void {
    let block = this.freeBlock;
    if (block === NONE) block = this.blockCount++;
    else this.freeBlock = this.leader[block];
    this.key[block] = key;
    this.passed[block] = position - (node >> 1);
    this.leader[block] = node;
    this.size[block] = 1;
    this.blockOfNode[node] = this.blockAt[position] = block;
  }

  private closeBlock(block: number): void {
    this.leader[block] = this.freeBlock;
    this.freeBlock = block;
  }
}
