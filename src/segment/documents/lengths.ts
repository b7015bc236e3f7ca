// The lengths of the documents in words: all that ranking needs, and what says which passages are whose.
//
//   block   for each document: its title's words + 1, or 0 without a title; its text's words
//
// A document's passages are its title's, if it has one, then its text's. The directory adds each block's passages.
import { rangeOf } from "../../coding/arrays.js";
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

/** In place of this many words or more, which are kept apart. */
const MANY_WORDS = 0xffff;

class WordCounts {
  private readonly few: Uint16Array;
  private readonly many = new Map<number, number>();

  constructor(documents: number) {
    this.few = new Uint16Array(documents);
  }

  get byteLength(): number {
    return this.few.byteLength;
  }

  of(document: number): number {
    const words = this.few[document];
    return words < MANY_WORDS ? words : (this.many.get(document) as number);
  }

  set(document: number, words: number): void {
    this.few[document] = Math.min(words, MANY_WORDS);
    if (words >= MANY_WORDS) this.many.set(document, words);
  }
}

/** Within a run of passages this long, and the blocks that it touches, places differ by less than 2^16. */
const RUN_BITS = 14;

/**
 * Flat arrays for the whole segment, since ranking jumps all over them, and narrow ones, since every segment of an
 * index has them in the cache. A block is filled in when it is first wanted.
 */
export class LengthTable {
  readonly textWords: WordCounts;
  /** Undefined in a segment without words in its titles. */
  readonly titleWords: WordCounts | undefined;
  /** By passage: what `placeOf` gives, less its run's base; or 0 until it is filled in. */
  private readonly places: Uint16Array;
  private readonly bases: Int32Array;

  constructor(
    private readonly part: Part<Int32Array>,
    private readonly firstPassages: Int32Array,
    private readonly totals: Totals,
  ) {
    this.textWords = new WordCounts(totals.documents);
    this.titleWords = totals.titleWords > 0 ? new WordCounts(totals.documents) : undefined;
    this.places = new Uint16Array(totals.passages);
    this.bases = new Int32Array((totals.passages >> RUN_BITS) + 1).map(
      (_, run) => 2 * totals.blockDocuments * rangeOf(firstPassages, run << RUN_BITS) - 1,
    );
  }

  get byteLength(): number {
    return this.textWords.byteLength + (this.titleWords?.byteLength ?? 0) + this.places.byteLength;
  }

  /** Twice the passage's document, plus 1 if it is of the text and not the title. Afterwards the document's words are known. */
  placeOf(passage: number): number {
    if (this.places[passage] === 0) this.fill(rangeOf(this.firstPassages, passage));
    return this.places[passage] + this.bases[passage >> RUN_BITS];
  }

  shape(document: number): DocumentShape {
    const { firstPassages } = this;
    const { documents, blockDocuments, passageWords } = this.totals;
    const block = (document / blockDocuments) | 0;
    // Every document has a passage, which leaves little to search where most have just one.
    let firstPassage = firstPassages[block] + document - block * blockDocuments;
    let latest = firstPassages[block + 1] - (Math.min((block + 1) * blockDocuments, documents) - document);
    while (firstPassage < latest) {
      const middle = (firstPassage + latest) >> 1;
      if (this.placeOf(middle) < 2 * document) firstPassage = middle + 1;
      else latest = middle;
    }
    const hasTitle = this.placeOf(firstPassage) === 2 * document;
    const titleWords = hasTitle ? (this.titleWords?.of(document) ?? 0) : NO_TITLE;
    const textWords = this.textWords.of(document);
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
        if (titleWords > 0) this.titleWords?.set(document, titleWords);
        this.textWords.set(document, textWords);
        for (; passage < endText; passage++) {
          places[passage] = 2 * document + (passage < firstText ? 0 : 1) - this.bases[passage >> RUN_BITS];
        }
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
        blockPassages.every((passages, block) => passages >= blockSize(totals, block));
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
