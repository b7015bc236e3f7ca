// The lengths of the documents' values in words: all that ranking needs, and what says which passages are whose.
//
//   block   for each document: its title's words + 1, or 0 without a title; its text's words; and, in a segment with
//           other fields, for each of their values its field and its words, and then 0
//
// A document's passages are its title's, if it has one, then those of its other values, then its text's. The values
// of one field come together. The directory adds each block's passages.

import { damaged } from "../../../base/errors.js";
import type { Slots } from "../../../cache/cache.js";
import { rangeOf } from "../../../coding/arrays.js";
import type { BitReader } from "../../../coding/bits.js";
import { startsOf } from "../../../coding/varints.js";
import type { Totals } from "../../format/header.js";
import { passageStart, passagesFor } from "../../format/layout.js";
import { Part, type PartBytes, PartEncoder, type PartPlace } from "../../format/part.js";
import { blockSize, forEachBlock } from "./blocks.js";
import { FIXED_FIELDS, TEXT_FIELD, TITLE_FIELD } from "./field-table.js";

/** The first fields have contexts of their own, and the rest share the last. */
const FIELD_CONTEXTS = 16;
/** Offset by the value's field. */
const WORDS = 0;
/** Offset by the previous value's field. */
const NEXT_FIELD = FIELD_CONTEXTS;
const NO_MORE_VALUES = 0;

function contextsFor(fields: number): number {
  return fields > FIXED_FIELDS.length ? 2 * FIELD_CONTEXTS : FIXED_FIELDS.length;
}

function contextOf(field: number): number {
  return Math.min(field, FIELD_CONTEXTS - 1);
}

/** Every title, text and searched value of a segment, in the order of their passages. */
export interface Values {
  /** Each document's first value, and the number of values. */
  documentStarts: ArrayLike<number>;
  fields: ArrayLike<number>;
  words: ArrayLike<number>;
}

export function writeLengths({ documentStarts, fields, words }: Values, fieldCount: number, totals: Totals): PartBytes {
  const out = new PartEncoder(contextsFor(fieldCount));
  const blockPassages: number[] = [];
  forEachBlock(totals, (from, to) => {
    for (let document = from; document < to; document++) {
      let value = documentStarts[document];
      const text = documentStarts[document + 1] - 1;
      out.putNumber(WORDS + TITLE_FIELD, fields[value] === TITLE_FIELD ? words[value++] + 1 : 0);
      out.putNumber(WORDS + TEXT_FIELD, words[text]);
      if (fieldCount === FIXED_FIELDS.length) continue;
      let previous = TITLE_FIELD;
      for (; value < text; previous = fields[value++]) {
        out.putNumber(NEXT_FIELD + contextOf(previous), fields[value]);
        out.putNumber(WORDS + contextOf(fields[value]), words[value]);
      }
      out.putNumber(NEXT_FIELD + contextOf(previous), NO_MORE_VALUES);
    }
    let passages = 0;
    for (let value = documentStarts[from]; value < documentStarts[to]; value++) {
      passages += passagesFor(words[value], totals.passageWords);
    }
    blockPassages.push(passages);
    out.endBlock();
  });
  return out.finish([blockPassages]);
}

export interface DocumentShape {
  firstPassage: number;
  firstTextPassage: number;
  endPassage: number;
}

/** A title, a text, or one item of another field. */
export interface ValueShape {
  field: number;
  words: number;
  firstPassage: number;
  endPassage: number;
}

/** Flat arrays for the whole segment, since ranking jumps all over them. A block is filled in when it is first wanted. */
export class LengthTable {
  /** By document, and one more for the end of the last. */
  private readonly starts: Int32Array;
  /** By document. */
  private readonly textWords: Int32Array;
  /** By passage: its document + 1, negated unless it is of the text; or 0 until it is filled in. */
  private readonly owners: Int32Array;
  /** By passage that is not of a text: twice its field, plus 1 if it starts a value. Empty if all are of texts. */
  private readonly labels: Uint16Array;
  /** By passage that is not of a text. */
  private readonly passageWords: Uint8Array;

  constructor(
    private readonly part: Part<Int32Array>,
    private readonly firstPassages: Int32Array,
    private readonly totals: Totals,
    private readonly fieldCount: number,
  ) {
    this.starts = new Int32Array(totals.documents + 1);
    this.textWords = new Int32Array(totals.documents);
    this.owners = new Int32Array(totals.passages);
    const labelled = totals.titleWords > 0 || fieldCount > FIXED_FIELDS.length ? totals.passages : 0;
    this.labels = new Uint16Array(labelled);
    this.passageWords = new Uint8Array(labelled);
  }

  get byteLength(): number {
    return 2 * this.starts.byteLength + this.owners.byteLength + this.labels.byteLength + this.passageWords.byteLength;
  }

  documentOf(passage: number): number {
    if (this.owners[passage] === 0) this.fill(rangeOf(this.firstPassages, passage));
    return Math.abs(this.owners[passage]) - 1;
  }

  firstPassageOf(document: number): number {
    const block = (document / this.totals.blockDocuments) | 0;
    if (this.owners[this.firstPassages[block]] === 0) this.fill(block);
    return this.starts[document];
  }

  isTextAlone(document: number): boolean {
    return this.isInText(this.firstPassageOf(document));
  }

  shape(document: number): DocumentShape {
    const firstPassage = this.firstPassageOf(document);
    let firstTextPassage = firstPassage;
    while (!this.isInText(firstTextPassage)) firstTextPassage++;
    return { firstPassage, firstTextPassage, endPassage: this.endPassageOf(document) };
  }

  /** In the order of their passages, so the text is last. */
  values(document: number): ValueShape[] {
    const { firstPassage, firstTextPassage, endPassage } = this.shape(document);
    const values: ValueShape[] = [];
    for (let passage = firstPassage; passage < firstTextPassage; passage++) {
      // Where nothing is labelled, this is an empty title.
      const label = this.labels[passage] ?? 2 * TITLE_FIELD + 1;
      if (label & 1) values.push({ field: label >> 1, words: 0, firstPassage: passage, endPassage: passage });
      const value = values[values.length - 1];
      value.words += this.wordsIn(passage);
      value.endPassage++;
    }
    values.push({ field: TEXT_FIELD, words: this.textWordsOf(document), firstPassage: firstTextPassage, endPassage });
    return values;
  }

  // The following are for ranking's inner loop. They need a document that one of the methods above has met.

  isInText(passage: number): boolean {
    return this.owners[passage] > 0;
  }

  endPassageOf(document: number): number {
    return this.starts[document + 1];
  }

  textWordsOf(document: number): number {
    return this.textWords[document];
  }

  /** For a passage that is not of a text. */
  fieldOf(passage: number): number {
    return this.labels[passage] >> 1;
  }

  /** For a passage that is not of a text. */
  wordsIn(passage: number): number {
    return this.passageWords[passage] ?? 0;
  }

  /** The words that a document has in the field of a passage that is not of its text. */
  fieldWordsAround(passage: number): number {
    const { owners } = this;
    const field = this.fieldOf(passage);
    let words = this.wordsIn(passage);
    for (let step = -1; step <= 1; step += 2) {
      let at = passage + step;
      for (; at >= 0 && owners[at] === owners[passage] && this.fieldOf(at) === field; at += step)
        words += this.wordsIn(at);
    }
    return words;
  }

  private fill(block: number): void {
    const { firstPassages, totals } = this;
    const reader = this.part.bits(block);
    const first = block * totals.blockDocuments;
    const last = first + blockSize(totals, block);
    const end = firstPassages[block + 1];
    let passage = firstPassages[block];
    try {
      for (let document = first; document < last; document++)
        passage = this.fillDocument(reader, document, passage, end);
      if (passage !== end) throw damaged("documents have fewer passages than their block");
      this.starts[last] = end;
    } catch (error) {
      this.owners.fill(0, firstPassages[block], end);
      throw error;
    }
  }

  /** Returns the passage after the document's last. */
  private fillDocument(reader: BitReader, document: number, firstPassage: number, end: number): number {
    const { codes } = this.part;
    const titleWords = codes.getNumber(WORDS + TITLE_FIELD, reader) - 1;
    const textWords = codes.getNumber(WORDS + TEXT_FIELD, reader);
    let passage = firstPassage;
    if (titleWords >= 0) passage = this.fillValue(document, TITLE_FIELD, titleWords, passage, end);
    for (let field = TITLE_FIELD; this.fieldCount > FIXED_FIELDS.length; ) {
      field = codes.getNumber(NEXT_FIELD + contextOf(field), reader);
      if (field === NO_MORE_VALUES) break;
      if (field === TEXT_FIELD || field >= this.fieldCount) throw damaged("a value is of no known field");
      passage = this.fillValue(document, field, codes.getNumber(WORDS + contextOf(field), reader), passage, end);
    }
    this.starts[document] = firstPassage;
    this.textWords[document] = textWords;
    return this.fillValue(document, TEXT_FIELD, textWords, passage, end);
  }

  private fillValue(document: number, field: number, words: number, first: number, end: number): number {
    const passages = passagesFor(words, this.totals.passageWords);
    if (first + passages > end) throw damaged("documents have more passages than their block");
    for (let index = 0, passage = first; index < passages; index++, passage++) {
      this.owners[passage] = field === TEXT_FIELD ? document + 1 : -(document + 1);
      if (field === TEXT_FIELD || this.labels.length === 0) continue;
      this.labels[passage] = 2 * field + (index === 0 ? 1 : 0);
      this.passageWords[passage] = passageStart(index + 1, words, passages) - passageStart(index, words, passages);
    }
    return first + passages;
  }
}

export class Lengths {
  private readonly part: Part<Int32Array>;
  private readonly slot: Slots<LengthTable>;

  constructor(place: PartPlace, totals: Totals, fieldCount: number) {
    this.part = new Part<Int32Array>(place, contextsFor(fieldCount), 1, ([blockPassages], blocks) => {
      const firstPassages = startsOf(blockPassages);
      const consistent =
        blocks === Math.ceil(totals.documents / totals.blockDocuments) &&
        firstPassages[blocks] === totals.passages &&
        blockPassages.every((passages, block) => passages >= blockSize(totals, block));
      if (!consistent) throw damaged("the document table contradicts the header");
      return firstPassages;
    });
    this.slot = place.cache.slots(
      () => new LengthTable(this.part, this.part.directory, totals, fieldCount),
      (table) => table.byteLength,
      { essential: true },
    );
  }

  get table(): LengthTable {
    return this.slot.get();
  }

  firstPassageOf(block: number): number {
    return this.part.directory[block];
  }

  shape(document: number): DocumentShape {
    return this.table.shape(document);
  }
}
