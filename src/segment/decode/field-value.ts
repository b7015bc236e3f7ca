import { LIMITS } from "../../base/document.js";
import { damaged } from "../../base/errors.js";
import { passageStart } from "../format/layout.js";
import { UnitBuffer } from "../format/strings.js";
import type { Extents } from "../parts/documents/extents.js";
import type { Lexicon } from "../parts/lexicon/reader.js";
import type { Speller, Symbols } from "../parts/lexicon/spelling-table.js";
import type { TraitSource } from "../parts/lexicon/traits.js";
import type { PassageCosts, PassageDecoder } from "./passage.js";

/** The text of some consecutive passages. */
export interface Excerpt {
  text: string;
  /** The units and line breaks of the field that come before it. */
  offset: number;
  linesBefore: number;
  /** The position in the field of its first word. */
  firstWord: number;
  /** Where each word starts and ends in `text`. */
  bounds: number[];
}

/** Enough for a phrase or a snippet to look back and ahead without decoding anything twice. */
const REMEMBERED_PASSAGES = 32;

/** All that is searched of a document. */
export interface Fields {
  title?: FieldValue;
  text: FieldValue;
  /** The title, the values of other fields, and the text, in that order. */
  all: FieldValue[];
}

const buffer = new UnitBuffer();

/** A title, a text, or one item of another field. Its words have positions from 0, and its passages are decoded as they are wanted. */
export class FieldValue {
  private decoded?: Map<number, number[]>;

  constructor(
    private readonly segment: { decoder: PassageDecoder; extents: Extents; lexicon: Lexicon },
    readonly document: number,
    readonly firstPassage: number,
    readonly endPassage: number,
    readonly wordCount: number,
    readonly name: string,
  ) {}

  /** The position of a passage's first word; for `endPassage`, the number of words. */
  startOf(passage: number): number {
    return passageStart(passage - this.firstPassage, this.wordCount, this.endPassage - this.firstPassage);
  }

  /** The passage that holds a position. Positions outside the field give its first or last. */
  passageAt(position: number): number {
    if (position >= this.wordCount) return this.endPassage - 1;
    if (position <= 0) return this.firstPassage;
    return this.firstPassage + Math.ceil(((position + 1) * (this.endPassage - this.firstPassage)) / this.wordCount) - 1;
  }

  /** A passage's words as symbols. */
  wordsOf(passage: number): number[] {
    const words = this.decoded?.get(passage);
    if (words) return words;
    this.readWords(passage);
    return this.remember(passage);
  }

  /** The symbol at a position, or -1 outside the field. */
  wordAt(position: number): number {
    if (position < 0 || position >= this.wordCount) return -1;
    const passage = this.passageAt(position);
    return this.wordsOf(passage)[position - this.startOf(passage)];
  }

  /** Decodes a whole passage. The result is overwritten when the segment decodes another. */
  symbolsOf(passage: number, traits: TraitSource, costs?: PassageCosts): Symbols {
    this.readWords(passage, costs);
    this.segment.decoder.readGaps(traits, passage === this.firstPassage, passage === this.endPassage - 1, costs);
    return this.segment.decoder;
  }

  text(speller: Speller = this.segment.lexicon, from = this.firstPassage, to = this.endPassage): string {
    return this.spell(from, to, speller);
  }

  /** The passages in [from, to). If given, `costs` receives what the bits of each were spent on. */
  excerpt(from: number, to: number, costs?: PassageCosts): Excerpt {
    const bounds: number[] = [];
    const text = this.spell(from, to, this.segment.lexicon, bounds, costs);
    const { offset, linesBefore } = this.segment.extents.of(this.document, from);
    return { text, offset, linesBefore, firstWord: this.startOf(from), bounds };
  }

  private spell(from: number, to: number, speller: Speller, bounds?: number[], costs?: PassageCosts): string {
    buffer.length = 0;
    for (let passage = from; passage < to; passage++) {
      speller.spell(this.symbolsOf(passage, speller, costs), passage === this.endPassage - 1, buffer, bounds);
      if (bounds) this.remember(passage);
      if (buffer.length > LIMITS.text) throw damaged("a document is longer than any that can be stored");
    }
    const text = buffer.toString();
    buffer.shrink();
    return text;
  }

  private remember(passage: number): number[] {
    const { decoder } = this.segment;
    const words: number[] = [];
    for (let at = 0; at < decoder.length; at++) words.push(decoder.words[at]);
    if (!this.decoded || this.decoded.size >= REMEMBERED_PASSAGES) this.decoded = new Map();
    this.decoded.set(passage, words);
    return words;
  }

  private readWords(passage: number, costs?: PassageCosts): void {
    const { decoder, extents } = this.segment;
    const length = this.startOf(passage + 1) - this.startOf(passage);
    decoder.readWords(passage, length, extents.of(this.document, passage), costs);
  }
}
