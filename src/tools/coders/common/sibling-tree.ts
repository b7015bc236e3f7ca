// A Huffman tree in Knuth's layout. Nodes stand at positions in order of weight, the root last. Positions 2j and
// 2j+1 are siblings, reached by the bits 0 and 1. A position holds an item: 2s+1 for the leaf of symbol s, or 2j for
// the parent of pair j. Exchanging two items exchanges their subtrees.
import { type BitReader, type BitWriter, WINDOW_BITS } from "../../../coding/bits.js";

export abstract class SiblingTree {
  protected readonly weight: Int32Array;
  protected readonly item: Int32Array;
  protected readonly positionOf: Int32Array;
  protected readonly root: number;
  /** The position of the lightest node. */
  protected lowest = 0;

  /** Makes room for `leaves` leaves, whose symbols are below `symbols`. */
  constructor(leaves: number, symbols: number) {
    this.root = 2 * leaves - 2;
    this.weight = new Int32Array(this.root + 2);
    this.item = new Int32Array(this.root + 1);
    this.positionOf = new Int32Array(2 * symbols);
  }

  /** The nodes from the lowest to the root, for checking. `left` indexes this list; the right child follows it. */
  nodes(): { weight: number; symbol?: number; left?: number }[] {
    return Array.from(this.item.subarray(this.lowest), (item, index) => {
      const weight = this.weight[this.lowest + index];
      return item & 1 ? { weight, symbol: item >> 1 } : { weight, left: item - this.lowest };
    });
  }

  protected place(item: number, position: number): void {
    this.item[position] = item;
    this.positionOf[item] = position;
  }

  protected exchange(one: number, other: number): void {
    const moved = this.item[one];
    this.place(this.item[other], one);
    this.place(moved, other);
  }

  protected writePath(from: number, writer: BitWriter): void {
    const { positionOf, root } = this;
    let position = from;
    let code = 0;
    let length = 0;
    while (position !== root && length < 24) {
      code |= (position & 1) << length++;
      position = positionOf[position & ~1];
    }
    if (position !== root) this.writePath(position, writer);
    writer.write(code, length);
  }

  /** Follows bits down from the root, and returns the leaf's symbol. */
  protected readPath(reader: BitReader): number {
    const { item } = this;
    let found = item[this.root];
    while ((found & 1) === 0) {
      let window = reader.window(reader.position);
      let used = 0;
      do {
        found = item[found + (window >>> 31)];
        window <<= 1;
        used++;
      } while ((found & 1) === 0 && used < WINDOW_BITS);
      reader.position += used;
    }
    return found >> 1;
  }
}
