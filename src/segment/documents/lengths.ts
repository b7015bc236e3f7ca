// The lengths of the documents in words: all that ranking needs, and what says which passages are whose.
//
//   block   for each document: its title's words + 1, or 0 without a title; its text's words
//
// A document's passages are its title's, if it has one, then its text's. The directory adds each block's passages.
import { startsOf } from "../../coding/varints.js";
import { damaged } from "../../errors.js";
import type { Slots } from "../cache.js";
import type { Totals } from "../header.js";
import { passagesFor } from "../layout.js";
import { Part, type PartBytes, PartEncoder, type PartPlace } from "../part.js";
import { forEachBlock } from "./blocks.js";

export const NO_TITLE = -1;

const TITLE = 0;
const TEXT = 1;
const CONTEXTS = 2;
/** The block of every 64th passage is noted, so that any passage's is at most a step away. */
const STRIDE_BITS = 6;

export function titlePassagesFor(titleWords: number, passageWords: number): number {
  return titleWords === NO_TITLE ? 0 : passagesFor(titleWords, passageWords);
}

export function writeLengths(titleWords: number[], textWords: number[], totals: Totals): PartBytes {
  const { passageWords } = totals;
  const out = new PartEncoder(CONTEXTS);
  const blockPassages: number[] = [];
  forEachBlock(totals, (from, to) => {
    let passages = 0;
    for (let document = from; document < to; document++) {
      out.putNumber(TITLE, titleWords[document] + 1);
      out.putNumber(TEXT, textWords[document]);
      passages += titlePassagesFor(titleWords[document], passageWords) + passagesFor(textWords[document], passageWords);
    }
    blockPassages.push(passages);
    out.endBlock();
  });
  return out.finish([blockPassages]);
}

/** A decoded block. Its arrays are indexed from `firstDocument` and `firstPassage`. */
export interface LengthBlock {
  firstDocument: number;
  firstPassage: number;
  endPassage: number;
  /** Four numbers a document, at the offsets below. */
  rows: Int32Array;
  /** Each passage's document. */
  owners: Uint16Array;
}

export const TITLE_WORDS = 0;
export const TEXT_WORDS = 1;
export const FIRST_TEXT_PASSAGE = 2;
export const END_PASSAGE = 3;

export interface DocumentShape {
  /** NO_TITLE if it has none. */
  titleWords: number;
  textWords: number;
  firstPassage: number;
  firstTextPassage: number;
  endPassage: number;
}

interface Directory {
  firstPassages: Int32Array;
  blockAt: Int32Array;
}

export class Lengths {
  private readonly part: Part<Directory>;
  private readonly blocks: Slots<LengthBlock>;

  constructor(
    place: PartPlace,
    private readonly totals: Totals,
  ) {
    this.part = new Part<Directory>(place, CONTEXTS, 1, ([blockPassages], blocks) => {
      const firstPassages = startsOf(blockPassages);
      if (blocks !== Math.ceil(totals.documents / totals.blockDocuments) || firstPassages[blocks] !== totals.passages) {
        throw damaged("the document table contradicts the header");
      }
      const blockAt = new Int32Array((totals.passages >> STRIDE_BITS) + 1);
      for (let at = 0, block = 0; at < blockAt.length; at++) {
        while (firstPassages[block + 1] < at << STRIDE_BITS) block++;
        blockAt[at] = block;
      }
      return { firstPassages, blockAt };
    });
    this.blocks = place.cache.slots(
      (block) => this.readBlock(block),
      (block) => block.rows.buffer.byteLength,
    );
  }

  blockOfPassage(passage: number): LengthBlock {
    const { firstPassages, blockAt } = this.part.directory;
    let block = blockAt[passage >> STRIDE_BITS];
    while (firstPassages[block + 1] <= passage) block++;
    return this.blocks.get(block);
  }

  ownerOf(passage: number): number {
    const { owners, firstDocument, firstPassage } = this.blockOfPassage(passage);
    return firstDocument + owners[passage - firstPassage];
  }

  blockOfDocument(document: number): LengthBlock {
    return this.blocks.get((document / this.totals.blockDocuments) | 0);
  }

  shape(document: number): DocumentShape {
    const { rows, firstDocument, firstPassage } = this.blockOfDocument(document);
    const row = 4 * (document - firstDocument);
    return {
      titleWords: rows[row + TITLE_WORDS],
      textWords: rows[row + TEXT_WORDS],
      firstPassage: row > 0 ? rows[row - 4 + END_PASSAGE] : firstPassage,
      firstTextPassage: rows[row + FIRST_TEXT_PASSAGE],
      endPassage: rows[row + END_PASSAGE],
    };
  }

  private readBlock(block: number): LengthBlock {
    const { documents, blockDocuments, passageWords } = this.totals;
    const reader = this.part.bits(block);
    const { codes } = this.part;
    const { firstPassages } = this.part.directory;
    const firstDocument = block * blockDocuments;
    const size = Math.min(blockDocuments, documents - firstDocument);
    const firstPassage = firstPassages[block];
    const endPassage = firstPassages[block + 1];
    const buffer = new ArrayBuffer(16 * size + 2 * (endPassage - firstPassage));
    const rows = new Int32Array(buffer, 0, 4 * size);
    const owners = new Uint16Array(buffer, 16 * size);
    let passage = firstPassage;
    for (let document = 0, row = 0; document < size; document++, row += 4) {
      rows[row + TITLE_WORDS] = codes.getNumber(TITLE, reader) - 1;
      rows[row + TEXT_WORDS] = codes.getNumber(TEXT, reader);
      const firstText = passage + titlePassagesFor(rows[row + TITLE_WORDS], passageWords);
      const end = firstText + passagesFor(rows[row + TEXT_WORDS], passageWords);
      if (end > endPassage) throw damaged("documents have more passages than their block");
      rows[row + FIRST_TEXT_PASSAGE] = firstText;
      rows[row + END_PASSAGE] = end;
      for (; passage < end; passage++) owners[passage - firstPassage] = document;
    }
    if (passage !== endPassage) throw damaged("documents have fewer passages than their block");
    return { firstDocument, firstPassage, endPassage, rows, owners };
  }
}
