// Where each passage lies, in the order bits and in its document's text.
//
//   block   for each passage: its order bits; and unless it ends its field, its UTF-16 units and its line breaks
import { NUMBER_CLASSES, numberClass } from "../../coding/context-codes.js";
import type { Slots } from "../cache.js";
import type { Totals } from "../header.js";
import { passageStart } from "../layout.js";
import { Part, type PartBytes, PartEncoder, type PartPlace } from "../part.js";
import { blockSize, forEachBlock } from "./blocks.js";
import type { Lengths } from "./lengths.js";

// The first two are offset by the class of the passage's words.
const BITS = 0;
const UNITS = NUMBER_CLASSES;
const LINES = 2 * NUMBER_CLASSES;
const CONTEXTS = LINES + 1;

/** In place of the units of a field's last passage, which are not stored. */
export const ENDS_FIELD = -1;

export interface PassageSizes {
  /** Each document's first passage, and the number of passages. */
  documentStarts: Int32Array;
  /** Each passage's first word, and the number of words. */
  wordStarts: Int32Array;
  units: Int32Array;
  lines: Int32Array;
}

export function writeExtents(sizes: PassageSizes, orderBits: Int32Array, totals: Totals): PartBytes {
  const { documentStarts, wordStarts, units, lines } = sizes;
  const out = new PartEncoder(CONTEXTS);
  forEachBlock(totals, (from, to) => {
    for (let passage = documentStarts[from]; passage < documentStarts[to]; passage++) {
      const wordClass = numberClass(wordStarts[passage + 1] - wordStarts[passage]);
      out.putNumber(BITS + wordClass, orderBits[passage]);
      if (units[passage] === ENDS_FIELD) continue;
      out.putNumber(UNITS + wordClass, units[passage]);
      out.putNumber(LINES, lines[passage]);
    }
    out.endBlock();
  });
  return out.finish();
}

export interface Extent {
  /** The block of the order part that holds its bits, and their range in it. */
  block: number;
  firstBit: number;
  endBit: number;
  /** The units and line breaks of its field that come before it. */
  offset: number;
  linesBefore: number;
}

export class Extents {
  private readonly part: Part;
  /** Three numbers a passage: the end of its bits, its offset and the line breaks before it. */
  private readonly blocks: Slots<Int32Array>;

  constructor(
    place: PartPlace,
    private readonly totals: Totals,
    private readonly lengths: Lengths,
  ) {
    this.part = new Part(place, CONTEXTS);
    this.blocks = place.cache.slots(
      (block) => this.readBlock(block),
      (block) => block.byteLength,
    );
  }

  of(document: number, passage: number): Extent {
    const block = (document / this.totals.blockDocuments) | 0;
    const rows = this.blocks.get(block);
    const row = 3 * (passage - this.lengths.firstPassageOf(block));
    const firstBit = row > 0 ? rows[row - 3] : 0;
    return { block, firstBit, endBit: rows[row], offset: rows[row + 1], linesBefore: rows[row + 2] };
  }

  private readBlock(block: number): Int32Array {
    const { lengths, totals } = this;
    const firstPassage = lengths.firstPassageOf(block);
    const endPassage = lengths.firstPassageOf(block + 1);
    const reader = this.part.bits(block);
    const { codes } = this.part;
    const rows = new Int32Array(3 * (endPassage - firstPassage));
    let passage = firstPassage;
    let bits = 0;
    const readField = (words: number, end: number): void => {
      const passages = end - passage;
      for (let index = 0, offset = 0, lines = 0; index < passages; index++, passage++) {
        const wordClass = numberClass(passageStart(index + 1, words, passages) - passageStart(index, words, passages));
        const row = 3 * (passage - firstPassage);
        bits += codes.getNumber(BITS + wordClass, reader);
        rows[row] = bits;
        rows[row + 1] = offset;
        rows[row + 2] = lines;
        if (index === passages - 1) continue;
        offset += codes.getNumber(UNITS + wordClass, reader);
        lines += codes.getNumber(LINES, reader);
      }
    };
    for (let own = 0; own < blockSize(totals, block); own++) {
      for (const value of lengths.table.values(block * totals.blockDocuments + own)) {
        readField(value.words, value.endPassage);
      }
    }
    return rows;
  }
}
