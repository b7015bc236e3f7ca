// Where each passage lies, in the order bits and in its document's text.
//
//   block   for each passage: its order bits; and unless it ends its field, its UTF-16 units and its line breaks

import type { Slots } from "../../../cache/cache.js";
import { NUMBER_CLASSES, numberClass } from "../../../coding/context-codes.js";
import type { Totals } from "../../format/header.js";
import { passageStart } from "../../format/layout.js";
import { Part, type PartBytes, PartEncoder, type PartPlace } from "../../format/part.js";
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

/** A passage's row: where its order bits start, its offset, and the line breaks before it. */
const ROW = 3;

export class Extents {
  private readonly part: Part;
  private readonly blocks: Slots<Int32Array>;

  constructor(
    place: PartPlace,
    private readonly totals: Totals,
    private readonly lengths: Lengths,
  ) {
    this.part = new Part(place, CONTEXTS);
    this.blocks = place.cache.slots(
      (block) => this.readRows(block),
      (rows) => rows.byteLength,
    );
  }

  of(document: number, passage: number): Extent {
    const block = (document / this.totals.blockDocuments) | 0;
    const rows = this.blocks.get(block);
    const row = ROW * (passage - this.lengths.firstPassageOf(block));
    return { block, firstBit: rows[row], endBit: rows[row + ROW], offset: rows[row + 1], linesBefore: rows[row + 2] };
  }

  private readRows(block: number): Int32Array {
    const { lengths, totals } = this;
    const { codes } = this.part;
    const reader = this.part.bits(block);
    const rows = new Int32Array(ROW * (lengths.firstPassageOf(block + 1) - lengths.firstPassageOf(block) + 1));
    const first = block * totals.blockDocuments;
    for (let document = first, end = first + blockSize(totals, block), row = 0; document < end; document++) {
      for (const { words, firstPassage, endPassage } of lengths.table.values(document)) {
        for (let index = 0, passages = endPassage - firstPassage; index < passages; index++, row += ROW) {
          const wordClass = numberClass(
            passageStart(index + 1, words, passages) - passageStart(index, words, passages),
          );
          rows[row + ROW] = rows[row] + codes.getNumber(BITS + wordClass, reader);
          if (index === passages - 1) continue;
          rows[row + ROW + 1] = rows[row + 1] + codes.getNumber(UNITS + wordClass, reader);
          rows[row + ROW + 2] = rows[row + 2] + codes.getNumber(LINES, reader);
        }
      }
    }
    return rows;
  }
}
