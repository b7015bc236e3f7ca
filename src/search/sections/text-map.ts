import { lowerBound } from "../../coding/arrays.js";
import type { Excerpt, Field } from "../../segment/decode/field.js";
import type { Segment } from "../../segment/segment.js";

/** Converts between offsets in a field's text and its passages and words, decoding at most one passage. */
export class TextMap {
  constructor(
    private readonly segment: Segment,
    readonly field: Field,
  ) {}

  /** Where a passage starts. For `endPassage` it is infinite, since the text's length is not stored. */
  offsetOf(passage: number): number {
    const { segment, field } = this;
    return passage < field.endPassage ? segment.extents.of(field.document, passage).offset : Number.POSITIVE_INFINITY;
  }

  passageAt(offset: number): number {
    let [low, high] = [this.field.firstPassage, this.field.endPassage - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.offsetOf(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The position of the first word at or after an offset, or else the number of words. */
  wordFrom(offset: number): number {
    const { field } = this;
    if (offset === Number.POSITIVE_INFINITY) return field.wordCount;
    const passage = this.passageAt(offset);
    if (this.offsetOf(passage) === offset) return field.startOf(passage);
    return wordFrom(field.excerpt(passage, passage + 1), offset);
  }
}

/** The position of an excerpt's first word at or after an offset in its field, or else of the word after its last. */
export function wordFrom(excerpt: Excerpt, offset: number): number {
  return excerpt.firstWord + Math.ceil(lowerBound(excerpt.bounds, offset - excerpt.offset) / 2);
}
