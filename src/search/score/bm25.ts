// BM25F (Robertson, Zaragoza and Taylor, "Simple BM25 Extension to Multiple Weighted Fields"; Zaragoza and others,
// "Microsoft Cambridge at TREC-13"). A word's frequencies in the fields are weighted and summed, and then saturated.

import { TITLE } from "../../base/fields.js";
import type { LiveSegment, Snapshot } from "../../reader/snapshot.js";
import { FIXED_FIELDS, TEXT_FIELD } from "../../segment/parts/documents/field-table.js";
import type { LengthTable } from "../../segment/parts/documents/lengths.js";
import { countOf, passageOf } from "../../segment/parts/postings/format.js";

export interface Bm25Parameters {
  k1: number;
  b: number;
  /** Overrides the index's weight for the title. */
  titleWeight?: number;
  /** Plain BM25 measures a document's length as a whole. Otherwise each field is measured against its own mean. */
  ranking?: "default" | "bm25";
}

export const DEFAULT_BM25: Bm25Parameters = { k1: 1.2, b: 0.75 };

export class Bm25 {
  readonly k1: number;
  readonly b: number;
  readonly isPlain: boolean;
  /** The mean of the documents' weighted lengths. */
  readonly meanLength: number;
  private readonly scorers = new Map<LiveSegment, FieldScorer>();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly parameters: Bm25Parameters,
  ) {
    this.k1 = parameters.k1;
    this.b = parameters.b;
    this.isPlain = parameters.ranking === "bm25";
    let words = 0;
    if (this.isPlain) for (const size of snapshot.fieldSizes.values()) words += this.weightOf(size.name) * size.words;
    this.meanLength = words / snapshot.documentCount || 1;
  }

  weightOf(field: string): number {
    return (field === TITLE ? this.parameters.titleWeight : undefined) ?? this.snapshot.fields.weightOf(field);
  }

  /** Over the documents that have words in it, so that a rare field does not seem long wherever it is. */
  meanLengthOf(field: string): number {
    const size = this.snapshot.fieldSizes.get(field);
    return (size && size.documents > 0 && size.words / size.documents) || 1;
  }

  /** The score that a word in this many documents approaches, and never passes, as it is repeated. */
  ceiling(documents: number): number {
    return (this.k1 + 1) * this.idf(documents);
  }

  idf(documents: number): number {
    return Math.log(1 + (Math.max(0, this.snapshot.documentCount - documents) + 0.5) / (documents + 0.5));
  }

  scorerFor(live: LiveSegment): FieldScorer {
    const scorer = this.scorers.get(live) ?? new FieldScorer(this, live);
    this.scorers.set(live, scorer);
    return scorer;
  }
}

/** Turns one segment's postings into scores. */
export class FieldScorer {
  /** By the segment's field numbers. */
  private readonly weights: number[] = [];
  private readonly dampingPerWord: number[] = [];

  constructor(
    private readonly bm25: Bm25,
    private readonly live: LiveSegment,
  ) {
    const { fieldTable } = live.segment;
    for (const { name } of fieldTable) {
      this.weights.push(bm25.weightOf(name));
      this.dampingPerWord.push(bm25.b / (bm25.isPlain ? bm25.meanLength : bm25.meanLengthOf(name)));
    }
  }

  /**
   * Pushes each live document that sorted `postings` touch, with the share of `ceiling` that it earns. With `only`,
   * postings in other fields do not count.
   */
  score(
    postings: Uint32Array,
    ceiling: number,
    only: string | undefined,
    list: { push(document: number, score: number): void },
  ): void {
    if (postings.length === 0) return;
    const { live, weights, dampingPerWord } = this;
    const { k1, isPlain } = this.bm25;
    const { fieldTable, lengths, header } = live.segment;
    const { table } = lengths;
    const onlyField = only === undefined ? undefined : fieldTable.findIndex(({ name }) => name === only);
    const textCounts = onlyField === undefined || onlyField === TEXT_FIELD;
    const hasOthers = header.titleWords > 0 || fieldTable.length > FIXED_FIELDS.length;
    const textWeight = weights[TEXT_FIELD];
    const textDamping = dampingPerWord[TEXT_FIELD];
    const fixedDamping = 1 - this.bm25.b;
    const documentAt = (at: number): number => (at < postings.length ? table.documentOf(passageOf(postings[at])) : -1);
    for (let at = 0, next = documentAt(0); next >= 0; ) {
      const document = next;
      let isFound = false;
      let frequency = 0;
      let inText = 0;
      // Where a document ends is read from the passages' table alone, since waiting for a second array is slow.
      for (let measured = -1, damping = 1; next === document; next = documentAt(++at)) {
        const passage = passageOf(postings[at]);
        if (table.isInText(passage)) {
          inText += countOf(postings[at]);
          continue;
        }
        const field = table.fieldOf(passage);
        if (onlyField !== undefined && field !== onlyField) continue;
        if (!isPlain && field !== measured) {
          damping = fixedDamping + dampingPerWord[field] * table.fieldWordsAround(passage);
          measured = field;
        }
        frequency += (weights[field] * countOf(postings[at])) / damping;
        isFound = true;
      }
      if (!textCounts) inText = 0;
      if ((!isFound && inText === 0) || live.isDeleted(document)) continue;
      let saturation = k1;
      if (isPlain) {
        const length = hasOthers ? this.weightedLength(table, document) : textWeight * table.textWordsOf(document);
        saturation *= fixedDamping + textDamping * length;
        frequency += textWeight * inText;
      } else if (inText > 0)
        frequency += (textWeight * inText) / (fixedDamping + textDamping * table.textWordsOf(document));
      list.push(document, frequency > 0 ? (ceiling * frequency) / (frequency + saturation) : 0);
    }
  }

  private weightedLength(table: LengthTable, document: number): number {
    let length = this.weights[TEXT_FIELD] * table.textWordsOf(document);
    for (let passage = table.firstPassageOf(document); !table.isInText(passage); passage++) {
      length += this.weights[table.fieldOf(passage)] * table.wordsIn(passage);
    }
    return length;
  }
}
