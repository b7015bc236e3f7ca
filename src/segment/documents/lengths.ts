// The lengths of the documents in words: all that ranking needs, and what says which passages are whose.
//
//   block   for each document: its title's words + 1, or 0 without a title; its text's words
//
// A document's passages are its title's, if it has one, then its text's. The directory adds each block's passages.
import { lowerBound, rangeOf } from "../../coding/arrays.js";
import { startsOf } from "../../coding/varints.js";
import { damaged } from "../../errors.js";
import type { Slots } from "../cache.js";
import type { Totals } from "../header.js";
import { passagesFor } from "../layout.js";
import { Part, type PartBytes, PartEncoder, type PartPlace } from "../part.js";
import { blockSize, forEachBlock } from "./blocks.js";

export const NO_TITLE = -1;

const TITLE = 0;
const TEXT = 1;
const CONTEXTS = 2;

export function titlePassagesFor(titleWords: number, passageWords: number): number {
  return titleWords === NO_TITLE ? 0 : passagesFor(titleWords, passageWords);
}

export function writeLengths(titleWords: Int32Array, textWords: Int32Array, totals: Totals): PartBytes {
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

export interface DocumentShape {
  /** NO_TITLE if it has none. */
  titleWords: number;
  textWords: number;
  firstPassage: number;
  firstTextPassage: number;
  endPassage: number;
}

/** Flat arrays for the whole segment, since ranking jumps all over them. A block is filled in when it is first wanted. */
export class LengthTable {
  /** By document. There are no title words in a segment that has none. */
  readonly textWords: Int32Array;
  readonly titleWords: Int32Array;
  /** By passage: what `placeOf` gives, plus 1; or 0 until it is filled in. */
  private readonly places: Int32Array;

  constructor(
    private readonly part: Part<Int32Array>,
    private readonly firstPassages: Int32Array,
    private readonly totals: Totals,
  ) {
    this.textWords = new Int32Array(totals.documents);
    this.titleWords = new Int32Array(totals.titleWords > 0 ? totals.documents : 0);
    this.places = new Int32Array(totals.passages);
  }

  get byteLength(): number {
    return this.textWords.byteLength + this.titleWords.byteLength + this.places.byteLength;
  }

  /** Twice the passage's document, plus 1 if it is of the text and not the title. Afterwards the document's words are known. */
  placeOf(passage: number): number {
    if (this.places[passage] === 0) this.fill(rangeOf(this.firstPassages, passage));
    return this.places[passage] - 1;
  }

  shape(document: number): DocumentShape {
    const { places, firstPassages } = this;
    const { blockDocuments, passageWords } = this.totals;
    const block = (document / blockDocuments) | 0;
    if (places[firstPassages[block]] === 0) this.fill(block);
    // Every document has a passage, which leaves little to search where most have just one.
    const earliest = firstPassages[block] + document - block * blockDocuments;
    const latest =
      firstPassages[block + 1] - (Math.min((block + 1) * blockDocuments, this.textWords.length) - document);
    const firstPassage = lowerBound(places, 2 * document + 1, earliest, latest);
    const hasTitle = places[firstPassage] === 2 * document + 1;
    const titleWords = !hasTitle ? NO_TITLE : this.titleWords.length > 0 ? this.titleWords[document] : 0;
    const textWords = this.textWords[document];
    const firstTextPassage = firstPassage + titlePassagesFor(titleWords, passageWords);
    const endPassage = firstTextPassage + passagesFor(textWords, passageWords);
    return { titleWords, textWords, firstPassage, firstTextPassage, endPassage };
  }

  private fill(block: number): void {
    const { places, firstPassages, totals } = this;
    const reader = this.part.bits(block);
    const { codes } = this.part;
    const first = block * totals.blockDocuments;
    let passage = firstPassages[block];
    try {
      for (let document = first, end = first + blockSize(totals, block); document < end; document++) {
        const titleWords = codes.getNumber(TITLE, reader) - 1;
        const textWords = codes.getNumber(TEXT, reader);
        const firstText = passage + titlePassagesFor(titleWords, totals.passageWords);
        const endText = firstText + passagesFor(textWords, totals.passageWords);
        if (endText > firstPassages[block + 1]) throw damaged("documents have more passages than their block");
        if (titleWords > 0) this.titleWords[document] = titleWords;
        this.textWords[document] = textWords;
        for (; passage < endText; passage++) places[passage] = 2 * document + (passage < firstText ? 1 : 2);
      }
      if (passage !== firstPassages[block + 1]) throw damaged("documents have fewer passages than their block");
    } catch (error) {
      places.fill(0, firstPassages[block], passage);
      throw error;
    }
  }
}

export class Lengths {
  private readonly part: Part<Int32Array>;
  private readonly slot: Slots<LengthTable>;

  constructor(place: PartPlace, totals: Totals) {
    this.part = new Part<Int32Array>(place, CONTEXTS, 1, ([blockPassages], blocks) => {
      const firstPassages = startsOf(blockPassages);
      const consistent =
        blocks === Math.ceil(totals.documents / totals.blockDocuments) &&
        firstPassages[blocks] === totals.passages &&
        !blockPassages.includes(0);
      if (!consistent) throw damaged("the document table contradicts the header");
      return firstPassages;
    });
    this.slot = place.cache.slots(
      () => new LengthTable(this.part, this.part.directory, totals),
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
