// Where each passage lies, in the order bits and in its document's text.
//
//   block   for each passage: its order bits; and unless it ends its field, its UTF-16 units and its line breaks

import type { Cache, Slots } from "../../../cache/cache.js";
import type { BitReader } from "../../../coding/bits.js";
import { NUMBER_CLASSES, numberClass } from "../../../coding/context-codes.js";
import type { Totals } from "../../format/header.js";
import { passageStart } from "../../format/layout.js";
import { Part, type PartBytes, PartEncoder, type PartPlace } from "../../format/part.js";
import { forEachBlock } from "./blocks.js";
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

/** A block of long documents has thousands of passages. It is decoded and kept in runs of this many. */
const RUN_PASSAGES = 256;
/** A passage's row: where its order bits start, its offset, and the line breaks before it. */
const ROW = 3;
/** Roughly what the objects of a block take. */
const BLOCK_BYTES = 400;

/** One block of the part. A run can be decoded alone once the runs before it have been passed. */
class ExtentBlock {
  readonly runs: Slots<Int32Array>;
  /** For each run that has been reached: its position in the block, then its first row. */
  private readonly marks = [0, 0, 0, 0];

  constructor(
    cache: Cache,
    private readonly part: Part,
    private readonly lengths: Lengths,
    private readonly block: number,
  ) {
    this.runs = cache.slots(
      (run) => this.readRun(run),
      (rows) => rows.byteLength,
    );
  }

  private readRun(run: number): Int32Array {
    const { lengths, block, marks } = this;
    const first = lengths.firstPassageOf(block);
    const end = lengths.firstPassageOf(block + 1);
    const reader = this.part.bits(block);
    const rows = new Int32Array(ROW * (Math.min(RUN_PASSAGES, end - first) + 1));
    for (let at = Math.min(run, marks.length / (ROW + 1) - 1); at <= run; at++) {
      const mark = (ROW + 1) * at;
      const from = first + at * RUN_PASSAGES;
      reader.position = marks[mark];
      rows.set(marks.slice(mark + 1, mark + 1 + ROW));
      this.readRows(reader, from, Math.min(from + RUN_PASSAGES, end), rows);
      if (marks.length === mark + 1 + ROW) marks.push(reader.position, ...rows.subarray(-ROW));
    }
    return rows;
  }

  /** Given the row of the passage `from`, fills in the others up to that of `to`. */
  private readRows(reader: BitReader, from: number, to: number, rows: Int32Array): void {
    const { table } = this.lengths;
    const { codes } = this.part;
    for (let passage = from, row = 0; passage < to; ) {
      for (const { words, firstPassage, endPassage } of table.values(table.documentOf(passage))) {
        const passages = endPassage - firstPassage;
        for (; passage < endPassage && passage < to; passage++, row += ROW) {
          const index = passage - firstPassage;
          const wordClass = numberClass(
            passageStart(index + 1, words, passages) - passageStart(index, words, passages),
          );
          const isLast = index === passages - 1;
          rows[row + ROW] = rows[row] + codes.getNumber(BITS + wordClass, reader);
          rows[row + ROW + 1] = isLast ? 0 : rows[row + 1] + codes.getNumber(UNITS + wordClass, reader);
          rows[row + ROW + 2] = isLast ? 0 : rows[row + 2] + codes.getNumber(LINES, reader);
        }
      }
    }
  }
}

export class Extents {
  private readonly blocks: Slots<ExtentBlock>;

  constructor(
    place: PartPlace,
    private readonly totals: Totals,
    private readonly lengths: Lengths,
  ) {
    const part = new Part(place, CONTEXTS);
    this.blocks = place.cache.slots(
      (block) => new ExtentBlock(place.cache, part, lengths, block),
      () => BLOCK_BYTES,
      { essential: true },
    );
  }

  of(document: number, passage: number): Extent {
    const block = (document / this.totals.blockDocuments) | 0;
    const own = passage - this.lengths.firstPassageOf(block);
    const rows = this.blocks.get(block).runs.get((own / RUN_PASSAGES) | 0);
    const row = ROW * (own % RUN_PASSAGES);
    return { block, firstBit: rows[row], endBit: rows[row + ROW], offset: rows[row + 1], linesBefore: rows[row + 2] };
  }
}
